namespace JacksonDsl.Tests.Support;

/// <summary>Random networks of 2 to 6 closed classes at 2 to 10 queues, small enough to solve exactly.</summary>
internal static class ClosedClassNetworks
{
    public static readonly string[] Kinds = ["single servers", "pools", "rising rates", "mixed, with pools"];

    /// <summary>For each number of classes, the most jobs in one.</summary>
    private static readonly int[] MostJobs = [0, 0, 100, 24, 10, 6, 4];

    public static Network Build(string kind, int seed)
    {
        var random = new Random(seed);
        var builder = new NetworkBuilder("Random");
        int[] servers = new int[random.Next(2, 11)];
        for (int node = 0; node < servers.Length; node++)
        {
            bool isPool = kind != Kinds[0] && random.NextDouble() < 0.7;
            servers[node] = isPool ? (int)Math.Round(Math.Pow(2, 1 + 4 * random.NextDouble())) : 1;
            builder.AddNode($"N{node}", StationOf(kind, servers[node], random));
        }

        builder.AddNode("Think", Station.WithTime(1, Station.Infinite));
        int classes = random.Next(2, MostJobs.Length);
        for (int index = 0; index < classes; index++)
        {
            AddClosedClass(builder, $"C{index}", random.Next(1, MostJobs[classes] + 1), servers, random);
        }

        if (kind == Kinds[3])
        {
            builder.AddClass("Open").SetArrivals(1, "Open");
            for (int node = 0; node < servers.Length; node++)
            {
                builder.SetVisits($"N{node}[Open]", 0.8 * random.NextDouble() * servers[node]);
            }
        }

        return builder.Build();
    }

    /// <summary>Many classes of one size that all visit every node, with demands within a factor of 10.</summary>
    public static Network Crowd(int classes, int population, int nodes, int servers, int seed = 1)
    {
        var random = new Random(seed);
        var builder = new NetworkBuilder("Crowd");
        for (int node = 0; node < nodes; node++)
        {
            builder.AddNode($"N{node}", Station.WithTime(1, servers).WithSharing());
        }

        for (int index = 0; index < classes; index++)
        {
            builder.AddClosedClass($"C{index}", population);
            for (int node = 0; node < nodes; node++)
            {
                builder.SetVisits($"N{node}[C{index}]", 0.1 + 0.9 * random.NextDouble());
            }
        }

        return builder.Build();
    }

    private static Station StationOf(string kind, int servers, Random random)
    {
        if (kind != Kinds[2])
        {
            return Station.WithTime(1, servers).WithSharing();
        }

        double power = 0.3 + 0.7 * random.NextDouble();
        return Station.WithRates([.. Enumerable.Range(1, servers).Select(jobs => Math.Pow(jobs, power))]);
    }

    private static void AddClosedClass(NetworkBuilder builder, string name, int jobs, int[] servers, Random random)
    {
        int home = random.Next(servers.Length);
        bool thinks = random.NextDouble() < 0.5;
        builder.AddClosedClass(name, jobs, thinks ? "Think" : $"N{home}");
        for (int node = 0; node < servers.Length; node++)
        {
            if (node == home || random.NextDouble() < 0.8)
            {
                builder.SetVisits($"N{node}[{name}]", servers[node] * Math.Pow(30, -random.NextDouble()));
            }
        }

        if (thinks)
        {
            builder.SetVisits($"Think[{name}]", 2 * jobs * random.NextDouble() + 0.1);
        }
    }
}
