using JacksonDsl.Formatting;
using JacksonDsl.Methods.Classes;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Methods;

/// <summary>The rows of the tables by class, for an analysis of a network that names its classes.</summary>
/// <param name="analysis">The analysis.</param>
/// <param name="pairDigits">The digits of a class's times and jobs at a node.</param>
internal sealed class ClassText(NetworkAnalysis analysis, int pairDigits)
{
    private const string None = "-";

    private readonly ClassResults _results = analysis.Classes!;
    private readonly ClassTopology _classes = analysis.Network.Topology.Classes!;
    private readonly TimeUnit _unit = analysis.Network.Topology.Unit;
    private readonly LossText _losses = new(analysis.Network);

    public string[] ClassHeadings => ["Class", "Population", "Throughput", "Jobs", "Response", .. _losses.Headings];

    public string[] PairHeadings =>
        ["Node[Class]", "Visits", "Throughput", "Utilization", "Jobs", "Wait", "Response", .. _losses.Headings];

    public int ClassCount => _classes.Names.Length;

    public int PairCount => _classes.Pairs.Length;

    /// <summary>Why some classes lack figures; null if none does.</summary>
    public string? Note
    {
        get
        {
            string[] later = [.. _classes.Names.Where((_, jobClass) => !_classes.StartsJobs(jobClass))];
            if (later.Length == 0)
            {
                return null;
            }

            return $"No job starts as {Prose.List(later, "or")}. A job's whole time counts for the class that it "
                + "starts as.";
        }
    }

    public string[] ClassRow(int jobClass)
    {
        ClassMetrics metrics = analysis.OfClass(jobClass);
        string jobs = Numbers.Short(metrics.MeanJobs);
        if (!metrics.StartsJobs)
        {
            return [metrics.Name, None, None, jobs, None, .. _losses.Cells(None)];
        }

        string time = _unit.FormatTime(metrics.ResponseTime, " ");
        string throughput = _unit.FormatRate(metrics.Throughput);
        string[] lost = _losses.Cells(LossText.Format(metrics.LossProbability));
        return [metrics.Name, DescribePopulation(jobClass), throughput, jobs, time, .. lost];
    }

    public string[] PairRow(int pair)
    {
        PairMetrics metrics = _results.Pairs[pair];
        return
        [
            _classes.Graph.NodeNames[pair],
            Numbers.Short(metrics.Visits, pairDigits),
            _unit.FormatRate(metrics.Throughput),
            Numbers.Percent(metrics.Utilization),
            Numbers.Short(metrics.MeanJobs, pairDigits),
            _unit.FormatTime(metrics.WaitTime, " ", pairDigits),
            _unit.FormatTime(metrics.ResponseTime, " ", pairDigits),
            .. _losses.Cells(_classes.Pairs[pair].Node, metrics.LossProbability),
        ];
    }

    /// <summary>A rank for showing only some of the classes, or of the pairs.</summary>
    public double JobsOfClass(int jobClass) => _results.Totals[jobClass].MeanJobs;

    /// <inheritdoc cref="JobsOfClass"/>
    public double UtilizationOfPair(int pair) => _results.Pairs[pair].Utilization;

    private string DescribePopulation(int jobClass)
    {
        int chain = _classes.ChainOfClass[jobClass];
        if (!_classes.Chains[chain].IsClosed)
        {
            return "open";
        }

        return Numbers.Count(analysis.Network.Values.Classes!.Populations[chain]);
    }
}
