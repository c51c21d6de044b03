using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Times;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Queries;

/// <summary>
/// Where the true value of an approximate result may lie, going by the errors that were measured against simulation.
/// The manual's page on methods has those.
/// </summary>
internal static class ErrorRange
{
    public static Interval Of(Measure measure, double[] arguments, NetworkAnalysis analysis) =>
        measure.EvaluateRange(
            arguments,
            certain: value => new Interval(value, value),
            answer: (query, operands) => Of(query, operands, analysis),
            apply: Interval.Apply
        );

    /// <summary>The range of a node's true delay. A small estimate is off by more than any factor covers.</summary>
    public static Interval OfDelay(Delay delay, Approximation method)
    {
        if (delay.IsErrorUnknown)
        {
            return new(0, delay.Most);
        }

        MethodError error = ErrorOf(method);
        double slack = error.JacksonShare * Math.Abs(delay.InJackson);
        Interval scaled = Interval.Of(delay.Estimate / error.NodeFactor, delay.Estimate * error.NodeFactor);
        return Interval.Of(Math.Max(0, scaled.Low - slack), Math.Min(delay.Most, scaled.High + slack));
    }

    /// <summary>The worst that the accuracy study finds, rounded up.</summary>
    private static MethodError ErrorOf(Approximation method) =>
        method switch
        {
            Approximation.TimeScales => new(TotalShare: 0.2, NodeFactor: 2, JacksonShare: 0.1),
            Approximation.Qna => new(TotalShare: 0.6, NodeFactor: 3.5, JacksonShare: 0.4),
            Approximation.Brownian => new(TotalShare: 0.5, NodeFactor: 2.5, JacksonShare: 1.3),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    private static Interval Of(Query query, double[] operands, NetworkAnalysis analysis)
    {
        if (query.IsExact(analysis))
        {
            double value = query.Answer(analysis, operands);
            return new(value, value);
        }

        if (analysis.Classes is not null)
        {
            return Interval.NotNegative;
        }

        if (query.IsOfJourney)
        {
            return OfJourney(query, operands[0], analysis);
        }

        return query.Subject.Node == Subject.WholeNetwork ? OfNetwork(query, analysis) : OfNode(query, analysis);
    }

    private static Interval OfNetwork(Query query, NetworkAnalysis analysis)
    {
        EstimatedWaits estimates = analysis.Estimates!;
        Interval[] delays = [.. estimates.Delays.Select((_, node) => DelayInTotal(node, analysis))];
        if (Array.Exists(delays, delay => double.IsInfinity(delay.High)))
        {
            return Interval.NotNegative;
        }

        return Interval.Of(
            query.Answer(estimates.Analysis(node => delays[node].Low), []),
            query.Answer(estimates.Analysis(node => delays[node].High), [])
        );
    }

    /// <summary>The errors at pools partly cancel in a total. That was not measured for other nodes.</summary>
    private static Interval DelayInTotal(int node, NetworkAnalysis analysis)
    {
        EstimatedWaits estimates = analysis.Estimates!;
        Delay delay = estimates.Delays[node];
        if (delay.IsErrorUnknown || (analysis[node].Station.Rates is { } rates && !EquivalentPool.IsExact(rates)))
        {
            return OfDelay(delay, estimates.Method);
        }

        double share = ErrorOf(estimates.Method).TotalShare;
        double estimate = Math.Min(delay.Most, delay.Estimate);
        return new(estimate / (1 + share), Math.Min(delay.Most, estimate / (1 - share)));
    }

    private static Interval OfNode(Query query, NetworkAnalysis analysis)
    {
        EstimatedWaits estimates = analysis.Estimates!;
        int node = query.Subject.Node;
        bool isStateDependent = analysis[node].Station.Rates is not null;
        bool isShare = query.Figure!.Measurement.Kind is MeasurementKind.TimeShare or MeasurementKind.JobShare;
        if (isShare && (isStateDependent || estimates.Delays[node].IsErrorUnknown))
        {
            return new(0, 1);
        }

        Interval delay = OfDelay(estimates.Delays[node], estimates.Method);
        if (double.IsInfinity(delay.High))
        {
            return Interval.NotNegative;
        }

        NodeMetrics slowest = estimates.Node(node, delay.High);
        if (isStateDependent && query.Figure.Basis == FigureBasis.Waiting)
        {
            // How the time at such a node splits into waiting and service is not known.
            return new(0, query.Figure.TimePower == 1 ? slowest.ResponseTime : slowest.MeanJobs);
        }

        return Interval.Of(query.Answer(estimates.Node(node, delay.Low), []), query.Answer(slowest, []));
    }

    private static Interval OfJourney(Query query, double operand, NetworkAnalysis analysis)
    {
        TimeDistribution times = analysis.Journey;
        if (query.Kind == QueryKind.Quantile)
        {
            double quantile = times.Quantile(operand);
            Interval multiples = PercentileError.At(operand, analysis.Network, analysis.Nodes);
            return new(quantile * multiples.Low, quantile * multiples.High);
        }

        Interval stretch = PercentileError.At(times.Split(operand).AtMost, analysis.Network, analysis.Nodes);
        return Interval.Of(query.Answer(times, operand / stretch.High), query.Answer(times, operand / stretch.Low));
    }

    /// <param name="TotalShare">The error in the total wait, as a share of the true one.</param>
    /// <param name="NodeFactor">The factor by which the wait at one node may be off.</param>
    /// <param name="JacksonShare">What it may be off by on top of that, as a share of its Jackson wait.</param>
    private readonly record struct MethodError(double TotalShare, double NodeFactor, double JacksonShare);
}
