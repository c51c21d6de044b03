using JacksonDsl.Definitions;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Sensitivity;

/// <summary>The general solver's derivative of response time by a parameter: exact for a Jackson network, and numerical for the others.</summary>
internal sealed class Sensitivities
{
    /// <summary>How far from a straight line the changes over one step and over two may be.</summary>
    private const double MostBend = 1e-3;

    /// <summary>The share of the response time that rounding in a solver may move.</summary>
    private const double Noise = 1e-11;

    /// <summary>The share of the response time that a change must have to keep six digits or so.</summary>
    private const double LeastChange = 1e-9;

    private const int MostWidenings = 5;

    /// <summary>Steps as shares of the parameter. The small ones are for a network near saturation.</summary>
    private static readonly double[] StepShares = [1e-5, 1e-7, -1e-5, -1e-7, 1e-9, -1e-9];

    private readonly NetworkDefinition _definition;
    private readonly NetworkInstance _instance;
    private readonly NetworkAnalysis _analysis;

    public Sensitivities(NetworkDefinition definition, NetworkInstance instance, NetworkAnalysis analysis)
    {
        (_definition, _instance, _analysis) = (definition, instance, analysis);
        if (!analysis.IsStable)
        {
            throw new InvalidOperationException(
                $"The response time is infinite, so it has no slope. {StabilityRules.Check(analysis).First().Message}"
            );
        }
    }

    public bool AreExact => _definition.IsAlwaysJackson;

    private Network Network => _analysis.Network;

    /// <summary>The derivative by a real parameter, per unit of its default. Steps and counts are held.</summary>
    /// <exception cref="NotSupportedException">It has none here, or no method gives it.</exception>
    public double Slope(int parameter)
    {
        var direction = new Direction(_definition, _instance, parameter);
        double slope = AreExact ? ExactSlope(direction) : NumericalSlope(direction, parameter);
        if (double.IsNaN(slope))
        {
            throw new NotSupportedException(
                $"The response time has no slope by '{_definition.Parameters[parameter].Name}' here: with that "
                    + "parameter alone moved either way, the network is invalid or unstable, or its response time jumps."
            );
        }

        return slope;
    }

    /// <summary>The change in response time with a whole parameter one higher; null if that network is invalid.</summary>
    public double? EffectOfOneMore(int parameter)
    {
        double[] arguments = [.. _instance.Arguments];
        arguments[parameter]++;
        return ChangeTo(_definition.Instantiate(arguments).Network, parameter);
    }

    private double? ChangeTo(Network? network, int parameter)
    {
        try
        {
            return network?.Analyze(_analysis.Estimates?.Requested).ResponseTime - _analysis.ResponseTime;
        }
        catch (NotSupportedException error)
        {
            string name = _definition.Parameters[parameter].Name;
            throw new NotSupportedException(
                $"The slope by '{name}' needs the network at another value of it. {error.Message}",
                error
            );
        }
    }

    /// <summary>
    /// A one-sided difference of second order, upward if that can be taken. The step shrinks until the response time is
    /// straight over it, which it never is across a jump. Returns NaN if there is no such step.
    /// </summary>
    private double NumericalSlope(Direction direction, int parameter)
    {
        double[] sizes = [_instance.Arguments[parameter], _definition.Parameters[parameter].Default, 1];
        double size = Math.Abs(Array.Find(sizes, value => value != 0));
        foreach (double share in StepShares)
        {
            if (Difference(direction, parameter, share * size) is { } difference)
            {
                return Resolve(difference, direction, parameter);
            }
        }

        return double.NaN;
    }

    /// <summary>A change that is lost in the last digits of the response time is taken again over a longer step.</summary>
    private double Resolve((double Step, double Change) difference, Direction direction, int parameter)
    {
        for (int widening = 0; widening < MostWidenings; widening++)
        {
            bool isResolved = Math.Abs(difference.Change) > LeastChange * _analysis.ResponseTime;
            if (isResolved || Difference(direction, parameter, 1000 * difference.Step) is not { } wider)
            {
                break;
            }

            difference = wider;
        }

        return difference.Change / difference.Step;
    }

    /// <summary>The change over a step, less its bend. It is null unless the response time is straight there.</summary>
    private (double Step, double Change)? Difference(Direction direction, int parameter, double step)
    {
        if (
            ChangeTo(direction.Move(step), parameter) is not { } near
            || ChangeTo(direction.Move(2 * step), parameter) is not { } far
        )
        {
            return null;
        }

        double allowedBend = MostBend * Math.Abs(near) + Noise * _analysis.ResponseTime;
        bool isStraight = Rounding.IsFinite(near) && Math.Abs(far - 2 * near) <= allowedBend;
        return isStraight ? (step, 2 * near - far / 2) : null;
    }

    private double ExactSlope(Direction direction)
    {
        double arrivalsSlope = _definition.SourceRates.Sum(direction.Of);
        double[] visitSlopes = VisitSlopes(direction, arrivalsSlope);
        double total = 0;
        for (int node = 0; node < visitSlopes.Length; node++)
        {
            NodeMetrics metrics = _analysis[node];
            double rateSlope = arrivalsSlope * metrics.Visits + Network.ArrivalRate * visitSlopes[node];
            double timeSlope = VisitTimeSlope(metrics, direction.OfService(node), rateSlope);
            total += visitSlopes[node] * metrics.ResponseTime + metrics.Visits * timeSlope;
        }

        return total;
    }

    /// <summary>The change in visits solves the same traffic equations, fed by the change in entries and routes.</summary>
    private double[] VisitSlopes(Direction direction, double arrivalsSlope)
    {
        Topology topology = Network.Topology;
        double[] feeds = new double[topology.NodeCount];
        for (int source = 0; source < topology.SourceNodes.Length && Network.ArrivalRate > 0; source++)
        {
            double share = Network.Values.SourceRates[source] / Network.ArrivalRate;
            feeds[topology.SourceNodes[source]] =
                (direction.Of(_definition.SourceRates[source]) - share * arrivalsSlope) / Network.ArrivalRate;
        }

        for (int index = 0; index < topology.Routes.Length; index++)
        {
            if (topology.Routes[index] is { To: not Route.Exit } route)
            {
                feeds[route.To] +=
                    _analysis[route.From].Visits
                    * direction.Of(route.IsRest ? _definition.Leftovers[route.From] : _definition.Probabilities[index]);
            }
        }

        var traffic = new TrafficSolver(topology, Network.Routing, CancellationToken.None);
        return Dense.Subtract(
            traffic.Solve(Array.ConvertAll(feeds, feed => Math.Max(0, feed))),
            traffic.Solve(Array.ConvertAll(feeds, feed => Math.Max(0, -feed)))
        );
    }

    private static double VisitTimeSlope(in NodeMetrics node, double[] serviceSlopes, double rateSlope)
    {
        Station station = node.Station;
        if (station.Rates is { } rates)
        {
            return StateDependentSlope(rates, serviceSlopes, node, rateSlope);
        }

        double timeSlope = serviceSlopes[0] * (station.IsGivenByTime ? 1 : -station.Time * station.Time);
        double loadSlope = (rateSlope * station.Time + node.ArrivalRate * timeSlope) / station.Servers;
        return timeSlope * node.ResponseTime / station.Time
            + (
                station.Kind == StationKind.Delay
                    ? 0
                    : station.Time * Erlang.StretchSlope(station.Servers, node.Utilization) * loadSlope
            );
    }

    /// <summary>The slope of a mean is its covariance with the slope of the log weights. The geometric tail is summed in closed form.</summary>
    private static double StateDependentSlope(
        double[] rates,
        double[] serviceSlopes,
        in NodeMetrics node,
        double rateSlope
    )
    {
        double arrivalRate = Math.Max(node.ArrivalRate, 1e-100 * rates[0]);
        var jobs = TabulatedJobs.OfStateDependentNode(rates, arrivalRate);
        (double sum, double score, double step) = (0, 0, 0);
        double serviceScore = 0;
        for (int count = 1; count <= rates.Length; count++)
        {
            serviceScore += serviceSlopes[count - 1] / rates[count - 1];
            (score, step) = (
                (count - 1) * rateSlope / arrivalRate - serviceScore,
                rateSlope / arrivalRate - serviceSlopes[count - 1] / rates[count - 1]
            );
            sum += (count - node.MeanJobs) * jobs.Between(count, count) * score;
        }

        double tail = arrivalRate / (rates[rates.Length - 1] - arrivalRate);
        double offset = rates.Length - node.MeanJobs;
        sum +=
            jobs.Between(rates.Length, rates.Length)
            * tail
            * (offset * score + (1 + tail) * (score + offset * step + (1 + 2 * tail) * step));
        return (sum - node.ResponseTime * rateSlope * jobs.Between(1, double.PositiveInfinity)) / arrivalRate;
    }
}
