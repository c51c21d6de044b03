using JacksonDsl.Methods.Classes;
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
    public static Interval OfDelay(Delay delay, Approximation method) => OfDelay(delay, ErrorOf(method));

    /// <summary>The range of one figure, or of one answer about a distribution.</summary>
    public static Interval Of(Query query, NetworkAnalysis analysis, params double[] operands) =>
        Of(query, operands, analysis);

    private static Interval OfDelay(Delay delay, MethodError error)
    {
        if (delay.IsErrorUnknown)
        {
            return new(0, delay.Most);
        }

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

    /// <summary>The same from the study of classes, where a node's range holds for each class there too.</summary>
    private static MethodError ErrorWithClasses(Approximation method) =>
        method switch
        {
            Approximation.TimeScales => new(TotalShare: 0.2, NodeFactor: 3, JacksonShare: 0.3) { TotalExcess = 0.35 },
            Approximation.Qna => new(TotalShare: 0.65, NodeFactor: 5, JacksonShare: 0.8) { TotalExcess = 1.1 },
            Approximation.Brownian => new(TotalShare: 0.6, NodeFactor: 4, JacksonShare: 1.5) { TotalExcess = 0.7 },
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

    private static Interval Of(Query query, double[] operands, NetworkAnalysis analysis)
    {
        if (query.IsExact(analysis))
        {
            double value = query.Answer(analysis, operands);
            return new(value, value);
        }

        if (SignalError.AppliesTo(query, analysis))
        {
            return SignalError.RangeOf(query, analysis);
        }

        if (query.RestsOnClassShares(analysis))
        {
            return Interval.NotNegative;
        }

        if (analysis.WaitApproximation is null && query.IsEstimatedTimeOfSurvivors(analysis))
        {
            // At the worst, the jobs that are lost took no time, and the others all of it.
            double leastServed = analysis.Nodes.Min(node => 1 - node.LossProbability);
            return new(0, query.Answer(analysis, operands) / leastServed);
        }

        if (analysis.WaitApproximation == Approximation.Linearizer)
        {
            return LinearizerError.RangeOf(query, operands, analysis);
        }

        if (query.IsOfJourney)
        {
            return OfJourney(query, operands[0], analysis);
        }

        if (analysis.WaitApproximation == Approximation.Decomposition)
        {
            return DecompositionError.RangeOf(query, operands, analysis);
        }

        if (analysis.Classes is not null)
        {
            return OfClasses(query, analysis);
        }

        return query.Subject.Node == Subject.WholeNetwork ? OfNetwork(query, analysis) : OfNode(query, analysis);
    }

    /// <summary>
    /// A class may wait at one node alone, so only in the network's total do the nodes' errors cancel.
    /// </summary>
    private static Interval OfClasses(Query query, NetworkAnalysis analysis)
    {
        EstimatedWaits estimates = analysis.Estimates!;
        Subject subject = query.Subject;
        MethodError error = ErrorWithClasses(estimates.Method);
        Interval DelayAt(int node)
        {
            if (subject.IsOfNetwork)
            {
                return DelayInTotal(node, analysis, error);
            }

            bool isAskedAbout = !subject.HasNode || node == subject.Node;
            return isAskedAbout ? OfDelay(estimates.Delays[node], error) : default;
        }

        Interval[] delays = [.. estimates.Delays.Select((_, node) => DelayAt(node))];
        bool isStateDependent = subject.HasNode && analysis[subject.Node].Station.Rates is not null;
        bool isSplitUnknown = isStateDependent && query.Figure?.Basis != FigureBasis.Stay;
        if (query.Figure is null || isSplitUnknown || Array.Exists(delays, delay => double.IsInfinity(delay.High)))
        {
            return Interval.NotNegative;
        }

        double AnswerWith(Func<int, double> delayAt) =>
            query.Answer(OpenClassSolver.FromEstimates(analysis.Classes!.Flows, estimates.Analysis(delayAt)), []);

        return Interval.Of(AnswerWith(node => delays[node].Low), AnswerWith(node => delays[node].High));
    }

    private static Interval OfNetwork(Query query, NetworkAnalysis analysis)
    {
        EstimatedWaits estimates = analysis.Estimates!;
        MethodError error = ErrorOf(estimates.Method);
        Interval[] delays = [.. estimates.Delays.Select((_, node) => DelayInTotal(node, analysis, error))];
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
    private static Interval DelayInTotal(int node, NetworkAnalysis analysis, MethodError error)
    {
        EstimatedWaits estimates = analysis.Estimates!;
        Delay delay = estimates.Delays[node];
        if (delay.IsErrorUnknown || (analysis[node].Station.Rates is { } rates && !EquivalentPool.IsExact(rates)))
        {
            return OfDelay(delay, error);
        }

        double share = error.TotalShare;
        double estimate = Math.Min(delay.Most, delay.Estimate);
        return new(estimate / (1 + error.TotalExcess), Math.Min(delay.Most, estimate / (1 - share)));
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
        Interval ErrorAt(double level) =>
            analysis.Classes is null
                ? PercentileError.At(level, analysis.Network, analysis.Nodes)
                : analysis.JourneyOfClass(query.Subject.Class).ErrorAt(level);

        TimeDistribution times = query.JourneyIn(analysis);
        if (query.Kind == QueryKind.Quantile)
        {
            double quantile = times.Quantile(operand);
            Interval multiples = ErrorAt(operand);
            return new(quantile * multiples.Low, quantile * multiples.High);
        }

        Interval stretch = ErrorAt(times.Split(operand).AtMost);
        return Interval.Of(query.Answer(times, operand / stretch.High), query.Answer(times, operand / stretch.Low));
    }

    /// <param name="TotalShare">The error in the total wait, as a share of the true one.</param>
    /// <param name="NodeFactor">The factor by which the wait at one node may be off.</param>
    /// <param name="JacksonShare">What it may be off by on top of that, as a share of its Jackson wait.</param>
    private readonly record struct MethodError(double TotalShare, double NodeFactor, double JacksonShare)
    {
        /// <summary>The error in the total wait where the estimate is too long.</summary>
        public double TotalExcess { get; init; } = TotalShare;
    }
}
