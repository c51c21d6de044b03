using JacksonDsl.Methods;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>The figures of each class, and of each class at each node that it visits.</summary>
internal sealed class ClassResult
{
    private const int PairDigits = 3;

    private readonly NetworkAnalysis _analysis;
    private readonly ClassTopology _classes;
    private readonly ClassText _text;

    private ClassResult(NetworkAnalysis analysis, ClassTopology classes)
    {
        _analysis = analysis;
        _classes = classes;
        _text = new ClassText(analysis, PairDigits);
    }

    public Listing ClassListing =>
        new(_text.ClassHeadings, _text.ClassCount, row => CellsOf(_text.ClassRow(row)), _text.JobsOfClass);

    public Listing PairListing =>
        new(_text.PairHeadings, _text.PairCount, row => CellsOf(_text.PairRow(row)), _text.UtilizationOfPair);

    /// <inheritdoc cref="ClassText.Note"/>
    public string? Note => _text.Note;

    /// <summary>Null if the network names no classes.</summary>
    public static ClassResult? Of(NetworkAnalysis analysis) =>
        analysis.Network.Topology.Classes is { AreNamed: true } classes ? new(analysis, classes) : null;

    public IEnumerable<Fields> ToJson() => _classes.Names.Select(ClassJson);

    private static Cell[] CellsOf(string[] texts) => Array.ConvertAll(texts, text => new Cell(text));

    private Fields ClassJson(string name, int jobClass)
    {
        ClassMetrics metrics = _analysis.OfClass(jobClass);
        var json = new Fields { { "name", name } };
        foreach (Figure<ClassMetrics> figure in Figures.OfClassIn(_analysis.Network.Features))
        {
            if (metrics.StartsJobs || !ClassFigures.NeedsStart(figure))
            {
                json.Add(figure.Name, figure.ReadTyped(metrics));
            }
        }

        json.Add("nodes", _classes.PairsOfClass[jobClass].ToArray().Select(PairJson));
        return json;
    }

    private Fields PairJson(int pair)
    {
        var json = new Fields { { "name", _analysis.Network.NodeNames[_classes.Pairs[pair].Node] } };
        foreach (Figure<PairMetrics> figure in Figures.OfPairIn(_analysis.Network.Features))
        {
            json.Add(figure.Name, figure.ReadTyped(_analysis.Classes!.Pairs[pair]));
        }

        return json;
    }
}
