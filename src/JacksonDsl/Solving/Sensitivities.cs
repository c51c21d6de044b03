using JacksonDsl.Definitions;
using JacksonDsl.Queues;
using JacksonDsl.Structure;
using JacksonDsl.Terms;
using JacksonDsl.Traffic;
using JacksonDsl.Validation;

namespace JacksonDsl.Solving;

/// <summary>The general solver's derivative of response time by a parameter: exact for a Jackson network, and numerical for the others.</summary>
internal sealed class Sensitivities
{
    private readonly NetworkDefinition _definition;
    private readonly NetworkInstance _instance;
    private readonly NetworkAnalysis _analysis;

    public Sensitivities(NetworkDefinition definition, NetworkInstance instance, NetworkAnalysis analysis)
    {
        (_definition, _instance, _analysis) = (definition, instance, analysis);
        if (!analysis.IsStable)
        {
            throw new InvalidOperationException($"The response time is infinite, so it has no slope. {StabilityRules.Check(analysis).First().Message}");
        }
    }

    public bool AreExact => _definition.IsAlwaysJackson;

    private Network Network => _analysis.Network;

    /// <summary>The derivative by a real parameter, per unit of its default.</summary>
    public double Slope(int parameter) => AreExact ? ExactSlope(parameter) : NumericalSlope(parameter);

    /// <summary>The change in response time with a whole parameter one higher; null if that network is invalid.</summary>
    public double? EffectOfOneMore(int parameter) => ResponseTimeAt(parameter, 1) - _analysis.ResponseTime;

    private static double SlopeOf(Term term, double[] slopes) => term.IsConstant ? 0 : slopes[term.Id];

    private double? ResponseTimeAt(int parameter, double offset)
    {
        double[] arguments = [.. _instance.Arguments];
        arguments[parameter] += offset;
        try
        {
            return _definition.Instantiate(arguments).Network?.Analyze(_analysis.Approximation).ResponseTime;
        }
        catch (NotSupportedException error)
        {
            throw new NotSupportedException($"The slope by '{_definition.Parameters[parameter].Name}' needs the network at another value of it. {error.Message}", error);
        }
    }

    /// <summary>A central difference, or a one-sided one of the same order at the edge of what is valid and stable.</summary>
    private double NumericalSlope(int parameter)
    {
        double size = new[] { _instance.Arguments[parameter], _definition.Parameters[parameter].Default, 1 }.Select(Math.Abs).First(value => value > 0);
        double? Change(double offset) => ResponseTimeAt(parameter, offset) is { } time && !double.IsInfinity(time) ? time - _analysis.ResponseTime : null;
        for (double step = 1e-5 * size; step > 1e-11 * size; step /= 100)
        {
            (double? above, double? below) = (Change(step), Change(-step));
            if ((above - below ?? 4 * above - Change(2 * step) ?? Change(-2 * step) - 4 * below) is { } change)
            {
                return change / (2 * step);
            }
        }

        return 0;
    }

    private double ExactSlope(int parameter)
    {
        double[] slots = [.. _instance.Slots];
        double[] slopes = new double[slots.Length];
        Differentiate(_definition.Tape.Steps.Where(step => !step.UsesJobs), parameter, slots, slopes);

        double arrivalsSlope = _definition.SourceRates.Sum(rate => SlopeOf(rate, slopes));
        double[] visitSlopes = VisitSlopes(slopes, arrivalsSlope);
        double total = 0;
        for (int node = 0; node < visitSlopes.Length; node++)
        {
            NodeMetrics metrics = _analysis[node];
            double rateSlope = arrivalsSlope * metrics.Visits + Network.ArrivalRate * visitSlopes[node];
            total += visitSlopes[node] * metrics.ResponseTime + metrics.Visits * VisitTimeSlope(_definition.Stations[node], metrics, rateSlope, parameter, slots, slopes);
        }

        return total;
    }

    private static void Differentiate(IEnumerable<Term> steps, int parameter, double[] slots, double[] slopes)
    {
        foreach (Term step in steps)
        {
            slopes[step.Id] = step.Op == Op.Parameter && step.Index == parameter ? 1 : 0;
            for (int operand = 0; operand < step.Operands.Length; operand++)
            {
                double inner = SlopeOf(step.Operands[operand], slopes);
                slopes[step.Id] += inner == 0 ? 0 : inner * Arithmetic.Partial(step, operand, slots);
            }
        }
    }

    /// <summary>The change in visits solves the same traffic equations, fed by the change in entries and routes.</summary>
    private double[] VisitSlopes(double[] slopes, double arrivalsSlope)
    {
        Topology topology = Network.Topology;
        double[] feeds = new double[topology.NodeCount];
        for (int source = 0; source < topology.SourceNodes.Length && Network.ArrivalRate > 0; source++)
        {
            double share = Network.Values.SourceRates[source] / Network.ArrivalRate;
            feeds[topology.SourceNodes[source]] = (SlopeOf(_definition.SourceRates[source], slopes) - share * arrivalsSlope) / Network.ArrivalRate;
        }

        for (int index = 0; index < topology.Routes.Length; index++)
        {
            if (topology.Routes[index] is { To: not Route.Exit } route)
            {
                feeds[route.To] += _analysis[route.From].Visits * SlopeOf(route.IsRest ? _definition.Leftovers[route.From] : _definition.Probabilities[index], slopes);
            }
        }

        var traffic = new TrafficSolver(topology, Network.Routing, CancellationToken.None);
        return Numerics.Dense.Subtract(traffic.Solve(Array.ConvertAll(feeds, feed => Math.Max(0, feed))), traffic.Solve(Array.ConvertAll(feeds, feed => Math.Max(0, -feed))));
    }

    private static double VisitTimeSlope(StationDefinition definition, in NodeMetrics node, double rateSlope, int parameter, double[] slots, double[] slopes)
    {
        Station station = node.Station;
        if (station.Rates is { } rates)
        {
            double[] serviceSlopes = new double[rates.Length];
            for (int level = 0; level < rates.Length; level++)
            {
                definition.Formula.EvaluateWithJobs(level + 1, slots);
                Differentiate(definition.Formula.Steps, parameter, slots, slopes);
                serviceSlopes[level] = SlopeOf(definition.Values[definition.Form == ServiceForm.List ? level : 0], slopes);
            }

            return StateDependentSlope(rates, serviceSlopes, node, rateSlope);
        }

        double timeSlope = SlopeOf(definition.Values[0], slopes) * (station.IsGivenByTime ? 1 : -station.Time * station.Time);
        double loadSlope = (rateSlope * station.Time + node.ArrivalRate * timeSlope) / station.Servers;
        return timeSlope * node.ResponseTime / station.Time + (station.Kind == StationKind.Delay ? 0 : station.Time * Erlang.StretchSlope(station.Servers, node.Utilization) * loadSlope);
    }

    /// <summary>The slope of a mean is its covariance with the slope of the log weights. The geometric tail is summed in closed form.</summary>
    private static double StateDependentSlope(double[] rates, double[] serviceSlopes, in NodeMetrics node, double rateSlope)
    {
        double arrivalRate = Math.Max(node.ArrivalRate, 1e-100 * rates[0]);
        var jobs = TabulatedJobs.OfStateDependentNode(rates, arrivalRate);
        (double sum, double score, double step) = (0, 0, 0);
        double serviceScore = 0;
        for (int count = 1; count <= rates.Length; count++)
        {
            serviceScore += serviceSlopes[count - 1] / rates[count - 1];
            (score, step) = ((count - 1) * rateSlope / arrivalRate - serviceScore, rateSlope / arrivalRate - serviceSlopes[count - 1] / rates[count - 1]);
            sum += (count - node.MeanJobs) * jobs.Between(count, count) * score;
        }

        double tail = arrivalRate / (rates[rates.Length - 1] - arrivalRate);
        double offset = rates.Length - node.MeanJobs;
        sum += jobs.Between(rates.Length, rates.Length) * tail * (offset * score + (1 + tail) * (score + offset * step + (1 + 2 * tail) * step));
        return (sum - node.ResponseTime * rateSlope * jobs.Between(1, double.PositiveInfinity)) / arrivalRate;
    }
}
