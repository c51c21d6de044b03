using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Queries;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A finite horizon for programs. Each estimate has its half-width under its own key.</summary>
internal sealed class HorizonJson(HorizonReport report)
{
    private readonly SimulationResult _simulation = report.Simulation;
    private readonly SimulatedHorizon _horizon = report.Horizon;
    private readonly Network _network = report.Network;

    public Fields Build()
    {
        Fields json = Preamble.ToJson(report.Definition, report.Arguments);
        json.Add("horizon", _horizon.Length);
        json.Add("start", Fields.Of([.. report.Start.Select(place => (place.Name, (object?)place.Jobs))]));
        json.Add(NetworkFigures.IsExact.Name, false);
        Named[] headlines = [.. report.Headlines.Select(Name), new(HorizonReport.JobsAtEnd, _horizon.JobsAtEnd)];
        Named[] values = Array.ConvertAll(report.Values, Name);
        json.AddRange(Means(headlines));
        json.Add("areTimesComplete", _horizon.AreTimesComplete);
        json.Add("method", "simulation");
        json.Add("halfWidth", HalfWidths(headlines.Concat(values).DistinctBy(figure => figure.Key)));
        json.Add("nodes", _network.NodeNames.Select(NodeJson));
        if (_network.ClassNames.Count > 0)
        {
            json.Add("classes", _network.ClassNames.Select(ClassJson));
        }

        json.Add("timeline", TimelineJson());
        json.Add("values", Means(values));
        json.Add("requirements", report.Verdicts.Select(verdict => verdict.ToJson()));
        json.Add("replications", (double)_horizon.Replications);
        if (_network.Features.HasFlag(Features.Blocking))
        {
            json.Add("deadlocks", (double)_horizon.Deadlocks);
            json.Add("deadlockedNodes", _simulation.DeadlockedNodes);
        }

        json.Add("events", (double)_simulation.Events);
        json.Add("reachedPrecision", _simulation.ReachedPrecision);
        json.Add("message", _simulation.Message);
        return json;
    }

    private static Named Name(HorizonFigure figure) => new(figure.Measure.Text, figure.Simulated);

    private static Fields Means(IEnumerable<Named> figures) =>
        [.. figures.Select(figure => (figure.Key, (object?)figure.Estimate?.Mean))];

    private static Fields HalfWidths(IEnumerable<Named> figures) =>
        [.. figures.Select(figure => (figure.Key, (object?)figure.Estimate?.HalfWidth))];

    private static Fields Row(string name, Named[] figures) =>
        [("name", name), .. Means(figures), ("halfWidth", HalfWidths(figures))];

    private static Fields Series(IReadOnlyList<Estimate> jobs) =>
        new()
        {
            { "jobs", jobs.Select(estimate => (object)estimate.Mean) },
            { "halfWidth", Fields.Of([("jobs", jobs.Select(estimate => (object)estimate.HalfWidth))]) },
        };

    private Fields NodeJson(string name, int node)
    {
        Named[] figures = Read(Figures.OfNodeIn(_network.Features), node, Subject.AllClasses);
        return Row(name, [.. figures, new(HorizonReport.JobsAtEnd, _horizon.JobsAt(node)[^1])]);
    }

    private Fields ClassJson(string name, int jobClass)
    {
        ClassTopology classes = _network.Topology.Classes!;
        Fields PairJson(int pair)
        {
            int node = classes.Pairs[pair].Node;
            return Row(_network.NodeNames[node], Read(Figures.OfPairIn(_network.Features), node, jobClass));
        }

        Fields json = Row(name, Read(Figures.OfClassIn(_network.Features), Subject.WholeNetwork, jobClass));
        json.Add("nodes", classes.PairsOfClass[jobClass].ToArray().Select(PairJson));
        return json;
    }

    private Fields TimelineJson()
    {
        Fields NodeSeries(string name, int node) => [("name", name), .. Series(_horizon.JobsAt(node))];
        return
        [
            ("times", _horizon.Times.Cast<object>()),
            .. Series(_horizon.Jobs),
            ("nodes", _network.NodeNames.Select(NodeSeries)),
        ];
    }

    private Named[] Read(IEnumerable<Figure> figures, int node, int jobClass)
    {
        Named ReadOne(Figure figure)
        {
            Query query = Query.For(figure, node, jobClass);
            return new(figure.Name, _horizon.Estimator.FindRefusal(query) is null ? _simulation.Answer(query) : null);
        }

        return [.. figures.Where(HorizonReport.IsMeasured).Select(ReadOne)];
    }

    /// <summary>
    /// A figure by its key. It has no estimate where there is none, as for a class that starts no jobs.
    /// </summary>
    private readonly record struct Named(string Key, Estimate? Estimate);
}
