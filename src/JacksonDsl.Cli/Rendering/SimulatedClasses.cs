using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>The simulated figures of each class, and of each class at each node that it visits.</summary>
internal sealed class SimulatedClasses
{
    private const int Digits = 3;
    private const string NoFigure = "-";

    private readonly SimulationResult _simulation;
    private readonly NetworkAnalysis? _analysis;
    private readonly Topology _topology;
    private readonly ClassTopology _classes;

    private SimulatedClasses(SimulationReport report, ClassTopology classes)
    {
        _simulation = report.Simulation;
        _analysis = report.Analysis;
        _topology = report.Definition.Topology;
        _classes = classes;
    }

    public Listing ClassListing =>
        new(["Class", "Throughput", "Jobs", "Response", "95%", "Analytic"], _classes.Names.Length, ClassRow, jobClass =>
            _simulation.OfClass(jobClass).MeanJobs.Mean
        );

    public Listing PairListing =>
        new(
            ["Node[Class]", "Utilization", "Jobs", "Response", "95%", "Analytic"],
            _classes.Pairs.Length,
            PairRow,
            pair => Simulated(pair).Utilization.Mean
        );

    private Features Features => _simulation.Setup.Network.Features;

    /// <summary>Null if the network names no classes.</summary>
    public static SimulatedClasses? Of(SimulationReport report) =>
        report.Definition.Topology.Classes is { AreNamed: true } classes ? new(report, classes) : null;

    public IEnumerable<Fields> ToJson() => _classes.Names.Select(ClassJson);

    private SimulatedPair Simulated(int pair) =>
        _simulation.OfClass(_classes.Pairs[pair].Class)[_classes.Pairs[pair].Node];

    private Fields ClassJson(string name, int jobClass)
    {
        SimulatedClass simulated = _simulation.OfClass(jobClass);
        var json = new Fields { { "name", name } };
        SimulationJson.AddEstimates(
            json,
            Figures.OfClassIn(Features).Where(figure => simulated.StartsJobs || !ClassFigures.NeedsStart(figure)),
            figure => simulated[figure],
            figure => _analysis is null ? null : figure.Read(_analysis.OfClass(jobClass))
        );
        json.Add("nodes", _classes.PairsOfClass[jobClass].ToArray().Select(PairJson));
        return json;
    }

    private Fields PairJson(int pair)
    {
        var json = new Fields { { "name", _topology.NodeNames[_classes.Pairs[pair].Node] } };
        SimulationJson.AddEstimates(
            json,
            Figures.OfPairIn(Features),
            figure => Simulated(pair)[figure],
            figure => _analysis is null ? null : figure.Read(_analysis.Classes!.Pairs[pair])
        );
        return json;
    }

    private Cell[] ClassRow(int jobClass)
    {
        SimulatedClass simulated = _simulation.OfClass(jobClass);
        string jobs = Numbers.Short(simulated.MeanJobs.Mean, Digits);
        if (!simulated.StartsJobs)
        {
            return [simulated.Name, NoFigure, jobs, NoFigure, "", NoFigure];
        }

        string throughput = _topology.Unit.FormatRate(simulated.Throughput.Mean);
        Cell[] time = TimeCells(simulated.ResponseTime, _analysis?.OfClass(jobClass).ResponseTime);
        return [simulated.Name, throughput, jobs, .. time];
    }

    private Cell[] PairRow(int pair)
    {
        SimulatedPair simulated = Simulated(pair);
        return
        [
            _classes.Graph.NodeNames[pair],
            Numbers.Percent(simulated.Utilization.Mean),
            Numbers.Short(simulated.MeanJobs.Mean, Digits),
            .. TimeCells(simulated.ResponseTime, _analysis?.Classes!.Pairs[pair].ResponseTime),
        ];
    }

    private Cell[] TimeCells(Estimate simulated, double? analytic)
    {
        string Format(double time) => _topology.Unit.FormatTime(time, " ", Digits);

        string mark = _analysis?.IsExact == false ? "~" : "";
        string known = analytic is { } time ? mark + Format(time) : NoFigure;
        return [Format(simulated.Mean), SimulationPage.Spread(simulated, Format), known];
    }
}
