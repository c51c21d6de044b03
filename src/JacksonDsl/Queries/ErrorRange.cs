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
    public static Interval Of(Measure measure, double[] arguments, NetworkAnalysis analysis)
    {
        double[] values = measure.Tape.Evaluate(arguments);
        Interval[] ranges = Array.ConvertAll(values, value => new Interval(value, value));
        Interval RangeOf(Term term) => term.IsConstant ? new(term.Value, term.Value) : ranges[term.Id];

        foreach (Term step in measure.Tape.Steps.Where(step => step.UsesResults))
        {
            if (step.Op == Op.Result)
            {
                double[] operands = Array.ConvertAll(step.Operands, operand => operand.In(values));
                ranges[step.Id] = Of(measure.Queries[step.Index], operands, analysis);
            }
            else
            {
                Term last = step.Operands[step.Operands.Length - 1];
                ranges[step.Id] = Interval.Apply(step.Op, RangeOf(step.Operands[0]), RangeOf(last));
            }
        }

        return RangeOf(measure.Term);
    }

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
        if (
            query.Subject.Name is "utilization" or "waitProbability"
            && (isStateDependent || estimates.Delays[node].IsErrorUnknown)
        )
        {
            return new(0, 1);
        }

        Interval delay = OfDelay(estimates.Delays[node], estimates.Method);
        if (double.IsInfinity(delay.High))
        {
            return Interval.NotNegative;
        }

        // How the time at a state-dependent node splits into waiting and service is not known.
        NodeMetrics slowest = estimates.Node(node, delay.High);
        return query.Subject.Name switch
        {
            Subject.WaitTime when isStateDependent => new(0, slowest.ResponseTime),
            "meanQueueLength" when isStateDependent => new(0, slowest.MeanJobs),
            _ => Interval.Of(query.Answer(estimates.Node(node, delay.Low), []), query.Answer(slowest, [])),
        };
    }

    private static Interval OfJourney(Query query, double operand, NetworkAnalysis analysis)
    {
        TimeDistribution times = analysis.Journey;
        double returns = PercentileError.ReturnProbability(analysis.Network, analysis.Nodes);
        if (query.Kind == QueryKind.Quantile)
        {
            double quantile = times.Quantile(operand);
            Interval multiples = PercentileError.At(operand, returns);
            return new(quantile * multiples.Low, quantile * multiples.High);
        }

        Interval stretch = PercentileError.At(times.Split(operand).AtMost, returns);
        return Interval.Of(query.Answer(times, operand / stretch.High), query.Answer(times, operand / stretch.Low));
    }

    /// <param name="TotalShare">The error in the total wait, as a share of the true one.</param>
    /// <param name="NodeFactor">The factor by which the wait at one node may be off.</param>
    /// <param name="JacksonShare">What it may be off by on top of that, as a share of its Jackson wait.</param>
    private readonly record struct MethodError(double TotalShare, double NodeFactor, double JacksonShare);
}
