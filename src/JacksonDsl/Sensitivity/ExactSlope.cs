using JacksonDsl.Definitions;
using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Queues;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Sensitivity;

/// <summary>The derivative of an open product-form network's response time along a direction.</summary>
internal sealed partial class ExactSlope(NetworkDefinition definition, NetworkAnalysis analysis, Direction direction)
{
    /// <summary>
    /// Stands in for no traffic, as a share of the first rate, so that the limit is taken from above.
    /// </summary>
    private const double LeastLoad = 1e-100;

    private readonly Network _network = analysis.Network;

    public static Support Support { get; } = new("The exact derivative", FeatureSets.OpenBcmp | Features.Concurrency);

    public double Find()
    {
        double arrivalsSlope = definition.SourceRates.Sum(direction.Of);
        if (definition.Classes is not null)
        {
            return FindWithClasses(arrivalsSlope);
        }

        double[] visitSlopes = VisitSlopes(EntrySlopes(arrivalsSlope), node => analysis[node].Visits);
        double total = 0;
        for (int node = 0; node < visitSlopes.Length; node++)
        {
            NodeMetrics metrics = analysis[node];
            double rateSlope = arrivalsSlope * metrics.Visits + _network.ArrivalRate * visitSlopes[node];
            double timeSlope = VisitTimeSlope(metrics, direction.OfService(node), rateSlope);
            total += visitSlopes[node] * metrics.ResponseTime + metrics.Visits * timeSlope;
        }

        return total;
    }

    private static double VisitTimeSlope(in NodeMetrics node, double[] serviceSlopes, double rateSlope)
    {
        Station station = node.Station;
        if (station.Rates is { } rates)
        {
            return StateDependentSlope(rates, serviceSlopes, node, rateSlope);
        }

        double timeSlope = serviceSlopes[0];
        if (!station.IsGivenByTime)
        {
            timeSlope *= -station.Time * station.Time;
        }

        double atSameLoad = timeSlope * node.ResponseTime / station.Time;
        if (station.Kind == StationKind.Delay)
        {
            return atSameLoad;
        }

        double loadSlope = (rateSlope * station.Time + node.ArrivalRate * timeSlope) / station.Servers;
        return atSameLoad + station.Time * Erlang.StretchSlope(station.Servers, node.Utilization) * loadSlope;
    }

    /// <summary>
    /// The slope of a mean is its covariance with the score, which is the slope of the log weights. The geometric tail
    /// is summed in closed form.
    /// </summary>
    private static double StateDependentSlope(
        double[] rates,
        double[] serviceSlopes,
        in NodeMetrics node,
        double rateSlope
    )
    {
        double arrivalRate = Math.Max(node.ArrivalRate, LeastLoad * rates[0]);
        var jobs = TabulatedJobs.OfStateDependentNode(rates, arrivalRate);
        double covariance = 0;
        double serviceScore = 0;
        double score = 0;
        for (int count = 1; count <= rates.Length; count++)
        {
            serviceScore += serviceSlopes[count - 1] / rates[count - 1];
            score = (count - 1) * rateSlope / arrivalRate - serviceScore;
            covariance += (count - node.MeanJobs) * jobs.Between(count, count) * score;
        }

        int last = rates.Length - 1;
        double scoreStep = rateSlope / arrivalRate - serviceSlopes[last] / rates[last];
        double odds = arrivalRate / (rates[last] - arrivalRate);
        double offset = rates.Length - node.MeanJobs;
        double tailMoment = offset * score + (1 + odds) * (score + offset * scoreStep + (1 + 2 * odds) * scoreStep);
        covariance += jobs.Between(rates.Length, rates.Length) * odds * tailMoment;
        double busy = jobs.Between(1, double.PositiveInfinity);
        return (covariance - node.ResponseTime * rateSlope * busy) / arrivalRate;
    }

    /// <summary>The change in the share of new jobs that enter at each vertex of the graph.</summary>
    private double[] EntrySlopes(double arrivalsSlope)
    {
        Topology topology = _network.Topology.Graph;
        double[] feeds = new double[topology.NodeCount];
        double arrivals = _network.ArrivalRate;
        for (int source = 0; source < topology.SourceNodes.Length && arrivals > 0; source++)
        {
            double share = _network.Values.SourceRates[source] / arrivals;
            double rateSlope = direction.Of(definition.SourceRates[source]);
            feeds[topology.SourceNodes[source]] = (rateSlope - share * arrivalsSlope) / arrivals;
        }

        return feeds;
    }

    /// <summary>The change in visits solves the same traffic equations, fed by that in entries and routes.</summary>
    private double[] VisitSlopes(double[] feeds, Func<int, double> visits)
    {
        Topology topology = _network.Topology.Graph;
        for (int index = 0; index < topology.Routes.Length; index++)
        {
            Route route = topology.Routes[index];
            if (route.To != Route.Exit)
            {
                Term probability = route.IsRest ? definition.Leftovers[route.From] : definition.Probabilities[index];
                feeds[route.To] += visits(route.From) * direction.Of(probability);
            }
        }

        // The solver takes no negative inflow, so gains and losses are solved apart.
        var traffic = new TrafficSolver(topology, _network.Routing, CancellationToken.None);
        double[] gains = traffic.Solve(Array.ConvertAll(feeds, feed => Math.Max(0, feed)));
        double[] losses = traffic.Solve(Array.ConvertAll(feeds, feed => Math.Max(0, -feed)));
        return Dense.Subtract(gains, losses);
    }
}
