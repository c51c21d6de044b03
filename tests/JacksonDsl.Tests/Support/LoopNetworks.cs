using System.Text;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>Seeded Jackson networks in which jobs come back, with one arrival in each unit of time.</summary>
internal static class LoopNetworks
{
    private static readonly string[] Kinds = ["retry", "hub", "rework", "mesh"];

    /// <summary>0 stands for infinite servers.</summary>
    private static readonly int[] ServerCounts = [1, 1, 1, 1, 2, 3, 4, 8, 16, 0];

    public static string KindOf(int seed) => Kinds[seed % Kinds.Length];

    public static string Write(int seed)
    {
        var random = new Random(seed);
        List<Link> links = KindOf(seed) switch
        {
            "retry" => Retry(random),
            "hub" => Hub(random),
            "rework" => Rework(random),
            _ => Mesh(random),
        };

        double[] visits = Visits(links);
        var text = new StringBuilder("network N\nparam traffic = 1\nsource -> N0: traffic\n");
        for (int node = 0; node < visits.Length; node++)
        {
            int servers = ServerCounts[random.Next(ServerCounts.Length)];
            double load = Between(random, 0.3, 0.9);
            double time = load * (servers == 0 ? 4 : servers) / visits[node];
            string count = servers == 0 ? "infinite" : Invariant($"{servers}");
            text.AppendLine(Invariant($"node N{node}: time = {time:R}, servers = {count}"));
        }

        foreach (Link link in links)
        {
            text.AppendLine(Invariant($"N{link.From} -> N{link.To}: {link.Probability:R}"));
        }

        return text.ToString();
    }

    /// <summary>A line whose last node sends jobs back to any of its nodes.</summary>
    private static List<Link> Retry(Random random)
    {
        int nodes = random.Next(1, 7);
        List<Link> links = [.. Enumerable.Range(1, nodes - 1).Select(node => new Link(node - 1, node, 1))];
        links.Add(new Link(nodes - 1, random.Next(nodes), Between(random, 0.2, 0.85)));
        return links;
    }

    /// <summary>A central server that calls the others.</summary>
    private static List<Link> Hub(Random random)
    {
        int[] spokes = [.. Enumerable.Range(1, random.Next(1, 6))];
        List<Link> links = Share(random, from: 0, spokes, Between(random, 0.5, 0.9));
        links.AddRange(spokes.Select(spoke => new Link(spoke, 0, 1)));
        return links;
    }

    /// <summary>A line in which each node may send a job back by up to two steps.</summary>
    private static List<Link> Rework(Random random)
    {
        int nodes = random.Next(3, 7);
        List<Link> links = [];
        for (int node = 0; node < nodes; node++)
        {
            double back = Between(random, 0.05, 0.45);
            links.Add(new Link(node, random.Next(Math.Max(0, node - 2), node + 1), back));
            if (node < nodes - 1)
            {
                links.Add(new Link(node, node + 1, 1 - back));
            }
        }

        return links;
    }

    private static List<Link> Mesh(Random random)
    {
        int nodes = random.Next(4, 11);
        List<Link> links = [];
        for (int node = 0; node < nodes; node++)
        {
            int[] targets = [(node + 1) % nodes, random.Next(nodes), random.Next(nodes)];
            links.AddRange(Share(random, node, [.. targets.Distinct()], Between(random, 0.6, 0.92)));
        }

        return links;
    }

    private static List<Link> Share(Random random, int from, int[] targets, double total)
    {
        double[] weights = Array.ConvertAll(targets, _ => Between(random, 0.3, 1));
        return [.. targets.Select((target, index) => new Link(from, target, total * weights[index] / weights.Sum()))];
    }

    private static double[] Visits(List<Link> links)
    {
        double[] visits = new double[links.Max(link => Math.Max(link.From, link.To)) + 1];
        for (int round = 0; round < 2_000; round++)
        {
            double[] next = new double[visits.Length];
            next[0] = 1;
            foreach (Link link in links)
            {
                next[link.To] += visits[link.From] * link.Probability;
            }

            visits = next;
        }

        return visits;
    }

    private static double Between(Random random, double low, double high) => low + (high - low) * random.NextDouble();

    private sealed record Link(int From, int To, double Probability);
}
