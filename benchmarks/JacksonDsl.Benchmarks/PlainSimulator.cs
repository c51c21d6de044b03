namespace JacksonDsl.Benchmarks;

/// <summary>
/// An open network of exponential pools, simulated as one would with the standard library. It measures only the mean
/// response time.
/// </summary>
internal sealed class PlainSimulator(Network network)
{
    private const int Source = -1;
    private const int Exit = -1;

    public double Run(long events)
    {
        Station[] stations = network.Stations;
        (int Target, double Probability)[][] routes = [.. Enumerable.Range(0, stations.Length).Select(RoutesFrom)];
        Queue<double>[] queues = [.. stations.Select(_ => new Queue<double>())];
        int[] busy = new int[stations.Length];

        // Without a seed, Random uses its faster algorithm.
        var random = new Random();
        var calendar = new PriorityQueue<(int Node, double Entered), double>([((Source, 0), 0)]);
        double now = 0;
        double total = 0;
        long finished = 0;
        for (long done = 0; done < events && calendar.TryDequeue(out (int Node, double Entered) job, out now); done++)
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

            int target = Choose(routes[job.Node]);
            if (target != Exit)
            {
                Arrive(target, job.Entered);
            }
            else
            {
                total = total + now - job.Entered;
                finished++;
            }
        }

        return total / finished;

        double Exponential(double rate) => -Math.Log(1 - random.NextDouble()) / rate;

        int Choose((int Target, double Probability)[] row)
        {
            double draw = random.NextDouble();
            foreach ((int target, double probability) in row)
            {
                draw -= probability;
                if (draw < 0)
                {
                    return target;
                }
            }

            return Exit;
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

    private (int Target, double Probability)[] RoutesFrom(int node)
    {
        List<(int, double)> routes = [];
        foreach (int route in network.Topology.Rows[node])
        {
            routes.Add((network.Topology.Routes[route].To, network.Routing.Probabilities[route]));
        }

        return [.. routes];
    }
}
