using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>
/// Where the true value of a figure from Linearizer may lie, going by the errors that were measured against the exact
/// solution. The manual's page on methods has those.
/// </summary>
/// <param name="OfRates">The error in a class's throughput, as a share of the true one.</param>
/// <param name="OfTimes">The same in the time of a visit or of a cycle.</param>
/// <param name="OfChances">The error in the chance of waiting.</param>
internal sealed record LinearizerError(double OfRates, double OfTimes, double OfChances)
{
    // The worst that the study finds, rounded up.
    private static readonly LinearizerError WithSingleServers = new(OfRates: 0.03, OfTimes: 0.15, OfChances: 0.03);
    private static readonly LinearizerError WithPools = new(OfRates: 0.08, OfTimes: 0.25, OfChances: 0.3);

    public static Interval RangeOf(Query query, double[] operands, NetworkAnalysis analysis)
    {
        if (query.Figure is not { } figure)
        {
            return Interval.NotNegative;
        }

        double value = query.Answer(analysis, operands);
        bool isPlain = analysis.Network.Topology.IsClosed && !Array.Exists(analysis.Network.Stations, IsPool);
        LinearizerError error = isPlain ? WithSingleServers : WithPools;
        if (double.IsInfinity(value) || IsCertain(query, analysis.Network))
        {
            return new(value, value);
        }

        if (!query.Subject.HasNode)
        {
            double ofStay = figure.TimePower == 0 ? error.OfJobs : error.OfTimes;
            return Around(value, figure.Basis == FigureBasis.Flows ? error.OfRates : ofStay);
        }

        return error.AtNode(query, value, analysis);
    }

    /// <summary>Jobs are a rate times a time.</summary>
    private double OfJobs => OfRates + OfTimes;

    private static bool IsPool(Station station) =>
        station.Rates is not null || station.Servers is > 1 and < int.MaxValue;

    private static Interval Around(double estimate, double share) =>
        new(estimate / (1 + share), estimate / (1 - share));

    /// <summary>A chain's visits, an open chain's rates and a closed network's jobs depend on no wait.</summary>
    private static bool IsCertain(Query query, Network network)
    {
        if (!query.Subject.HasClass)
        {
            return query.Figure == NetworkFigures.MeanJobs && network.Topology.IsClosed;
        }

        int chain = network.Topology.Classes!.ChainOfClass[query.Subject.Class];
        bool isOpenRate = query.Figure!.Basis == FigureBasis.Flows && !network.Topology.Classes.Chains[chain].IsClosed;
        return isOpenRate || query.Figure == PairFigures.Visits;
    }

    private Interval AtNode(Query query, double value, NetworkAnalysis analysis)
    {
        Figure figure = query.Figure!;
        int node = query.Subject.Node;
        if (figure == NodeFigures.WaitProbability)
        {
            return new(Math.Max(0, value - OfChances), Math.Min(1, value + OfChances));
        }

        if (figure.Basis == FigureBasis.Flows)
        {
            // A node's visits are one rate over another.
            return Around(value, figure == NodeFigures.Visits ? 2 * OfRates : OfRates);
        }

        StationKind kind = analysis.Network.Stations[node].Kind;
        if (figure.Basis == FigureBasis.Load)
        {
            Interval load = Around(value, kind == StationKind.StateDependent ? OfJobs : OfRates);
            return load with { High = Math.Min(1, load.High) };
        }

        bool isOfOneVisit = figure.Name is Subject.ResponseTime or Subject.WaitTime;
        double share = isOfOneVisit ? OfTimes : OfJobs;
        if (figure.Basis == FigureBasis.Stay || kind == StationKind.Delay)
        {
            return Around(value, share);
        }

        // The error in a visit is all in its wait, however short that is.
        string whole = isOfOneVisit ? Subject.ResponseTime : NodeFigures.MeanJobs.Name;
        double stay = new Query(QueryKind.Figure, [query.Subject with { Name = whole }]).Answer(analysis, []);
        double slack = Around(stay, share).High - stay;
        return new(Math.Max(0, value - slack), value + slack);
    }
}
