using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Queries;
using JacksonDsl.Simulation.Horizon;

namespace JacksonDsl.Cli.Rendering;

/// <summary>A finite horizon for people: the figures, the timeline, the nodes and the verdicts.</summary>
internal sealed class HorizonPage(HorizonReport report)
{
    private const int Digits = 3;
    private const int SpreadDigits = 2;
    private const int SparklineWidth = 21;

    private readonly SimulationResult _simulation = report.Simulation;
    private readonly SimulatedHorizon _horizon = report.Horizon;
    private readonly Network _network = report.Network;
    private readonly TimeUnit _unit = report.Network.Topology.Unit;

    private bool CanLose => (_network.Features & FeatureSets.Losses) != 0;

    public Page Build()
    {
        string length = _horizon.Estimator.Plan.LengthInWords;
        Tone tone = _horizon.Deadlocks > 0 ? Tone.Bad : Tone.Plain;
        var page = new Page($"{_network.Name} over {length}, {DescribeStart()}", tone);
        page.AddSentence(Preamble.DescribeArguments(report.Definition, report.Arguments));
        page.Blocks.Add(FigureListing());
        page.Blocks.Add(new Plot("Jobs in the network", MeansOf(_horizon.Jobs), length));
        page.Blocks.Add(NodeListing(["Node", "Start", "Timeline", "Peak", "At end", "95%"], TimelineRow));
        page.Blocks.Add(NodeListing(WithLosses(["Node", "Utilization", "Jobs", "Wait", "95%"]), NodeRow));
        if (_network.ClassNames.Count > 0)
        {
            string[] headings = WithLosses(["Class", "Jobs", "Throughput", "Response", "95%"]);
            page.Blocks.Add(new Listing(headings, _network.ClassNames.Count, ClassRow, Listing.EarliestFirst));
        }

        page.AddSentence(_simulation.Message, _simulation.ReachedPrecision ? tone : Tone.Warning);
        page.AddFacts(report.Verdicts.Select(verdict => new Fact(verdict.Requirement.Text, verdict.InWords())));
        return page;
    }

    private static double[] MeansOf(IEnumerable<Estimate> estimates) => [.. estimates.Select(each => each.Mean)];

    private static string Jobs(double jobs) => Numbers.Short(jobs, Digits);

    private static string SpreadOfJobs(Estimate jobs) =>
        SimulationPage.Spread(jobs, width => Numbers.Short(width, SpreadDigits));

    private string DescribeStart()
    {
        string[] places = [.. report.Start.Select(place => $"{Numbers.Count(place.Jobs)} at {place.Name}")];
        return places.Length == 0 ? "from empty" : "from " + Prose.List(places);
    }

    private string[] WithLosses(string[] headings) => CanLose ? [.. headings, "Lost"] : headings;

    private Listing FigureListing()
    {
        Estimate atEnd = _horizon.JobsAtEnd;
        Cell[] jobsAtEnd = [HorizonReport.JobsAtEnd, Numbers.Short(atEnd.Mean), SpreadOfJobs(atEnd)];
        Cell[][] rows = [.. report.Headlines.Select(FigureRow), jobsAtEnd, .. report.Values.Select(FigureRow)];
        return new Listing(["Figure", "Simulated", "95%"], rows.Length, row => rows[row], Listing.EarliestFirst);
    }

    private Cell[] FigureRow(HorizonFigure figure)
    {
        Measure measure = figure.Measure;
        string value = measure.Format(figure.Simulated.Mean, _unit, " ");
        bool isIncomplete = new HorizonReferee(_horizon.Estimator, report.Arguments).IsIncomplete(measure);
        return
        [
            measure.Text,
            isIncomplete ? value + " so far" : value,
            SimulationPage.Spread(figure.Simulated, width => measure.Format(width, _unit, " ", SpreadDigits)),
        ];
    }

    private Listing NodeListing(string[] headings, Func<int, Cell[]> row) =>
        new(headings, _network.NodeNames.Count, row, node => _simulation[node].MeanJobs.Mean);

    private Cell[] TimelineRow(int node)
    {
        IReadOnlyList<Estimate> jobs = _horizon.JobsAt(node);
        double[] means = MeansOf(jobs);

        // A table would trim the blanks of an empty node.
        string line = Plot.Sparkline(means, SparklineWidth).Replace(' ', '·');
        string start = Numbers.Count(means[0]);
        return [_network.NodeNames[node], start, line, Jobs(means.Max()), Jobs(means[^1]), SpreadOfJobs(jobs[^1])];
    }

    private Cell[] NodeRow(int index)
    {
        SimulatedNode node = _simulation[index];
        Cell utilization = Cell.OfUtilization(node.Utilization.Mean, isStable: true, Tone.Plain);
        Cell[] cells = [_network.NodeNames[index], utilization, Jobs(node.MeanJobs.Mean), .. TimeCells(node.WaitTime)];
        return CanLose ? [.. cells, Numbers.Percent(node[LossFigures.OfNode].Mean)] : cells;
    }

    private Cell[] ClassRow(int index)
    {
        SimulatedClass jobClass = _simulation.OfClass(index);
        Cell[] cells = [jobClass.Name, Jobs(jobClass.MeanJobs.Mean)];
        if (!jobClass.StartsJobs)
        {
            return [.. cells, .. Enumerable.Repeat(new Cell("-"), CanLose ? 4 : 3)];
        }

        cells = [.. cells, _unit.FormatRate(jobClass.Throughput.Mean, Digits), .. TimeCells(jobClass.ResponseTime)];
        return CanLose ? [.. cells, Numbers.Percent(jobClass[LossFigures.OfClass].Mean)] : cells;
    }

    private Cell[] TimeCells(Estimate time) =>
        [
            _unit.FormatTime(time.Mean, " ", Digits) + (_horizon.AreTimesComplete ? "" : " so far"),
            SimulationPage.Spread(time, width => _unit.FormatTime(width, " ", SpreadDigits)),
        ];
}
