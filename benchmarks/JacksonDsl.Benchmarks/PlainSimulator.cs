namespace JacksonDsl.Benchmarks;

/// <summary>An open network of exponential pools, simulated as one would with the standard library. It measures only the mean response time.</summary>
internal sealed class PlainSimulator(Network network)
{
    private const int Source = -1;

    public double Run(long events)
    {
        Station[] stations = network.Stations;
        (int Target, double Probability)[][] routes =
        [
            .. stations.Select(
                (_, node) =>
                    network
                        .Topology.Rows[node]
                        .ToArray()
                        .Select(route => (network.Topology.Routes[route].To, network.Routing.Probabilities[route]))
                        .ToArray()
            ),
        ];
        Queue<double>[] queues = [.. stations.Select(_ => new Queue<double>())];
        int[] busy = new int[stations.Length];

        // Without a seed, Random uses its faster algorithm.
        var random = new Random();
        var calendar = new PriorityQueue<(int Node, double Entered), double>([((Source, 0), 0)]);
        (double now, double total, long finished) = (0, 0, 0);
        while (events-- > 0 && calendar.TryDequeue(out (int Node, double Entered) job, out now))
        {
            if (job.Node == Source)
            {
                calendar.Enqueue(job, now + Exponential(network.ArrivalRate));
                Arrive(network.Topology.SourceNodes[0], now);
                continue;
            }

            if (queues[job.Node].TryDequeue(out double next))
            {
                calendar.Enqueue((job.Node, next), now + Exponential(stations[job.Node].Rate));
            }
            else
            {
                busy[job.Node]--;
            }

            if (Choose(routes[job.Node]) is var target and >= 0)
            {
                Arrive(target, job.Entered);
            }
            else
            {
                (total, finished) = (total + now - job.Entered, finished + 1);
            }
        }

        return total / finished;

        double Exponential(double rate) => -Math.Log(1 - random.NextDouble()) / rate;

        int Choose((int Target, double Probability)[] row)
        {
            double draw = random.NextDouble();
            foreach ((int target, double probability) in row)
            {
                if ((draw -= probability) < 0)
                {
                    return target;
                }
            }

            return -1;
        }

        void Arrive(int node, double entered)
        {
            if (busy[node] < stations[node].Servers)
            {
                busy[node]++;
                calendar.Enqueue((node, entered), now + Exponential(stations[node].Rate));
            }
            else
            {
                queues[node].Enqueue(entered);
            }
        }
    }
}
