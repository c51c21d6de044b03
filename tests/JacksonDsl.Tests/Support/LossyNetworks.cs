namespace JacksonDsl.Tests.Support;

/// <summary>Seeded open networks in which nodes that lose jobs feed others.</summary>
internal static class LossyNetworks
{
    public static readonly string[] Kinds = ["line", "loop", "mesh", "pools", "scv", "classes"];

    public static Network Build(string kind, int seed)
    {
        var random = new Random(5 * seed + Array.IndexOf(Kinds, kind));
        int count = random.Next(2, 7);
        double[,] routes = Routes(kind, count, random);
        var builder = new NetworkBuilder();
        if (kind == "classes")
        {
            builder.AddClass("Short").AddClass("Long");
        }

        double[] rates = OfferedRates(routes);
        double[] scvs = kind == "scv" ? [0, 0.25, 0.5, 1, 2, 4] : [1];
        for (int node = 0; node < count; node++)
        {
            int servers = kind == "pools" ? random.Next(5, 101) : random.Next(1, 5);
            bool isPlain = node > 0 && random.Next(4) == 0;
            double load = isPlain ? 0.5 + 0.4 * random.NextDouble() : 0.6 + 0.7 * random.NextDouble();
            double time = load * servers / rates[node];
            Station station = Station.WithTime(time, servers, scvs[random.Next(scvs.Length)]);
            builder.AddNode($"N{node}", isPlain ? station : WithLosses(station, time, random));
            if (kind == "classes")
            {
                // The times differ up to ninefold, and keep their mean.
                double spread = 0.8 * random.NextDouble();
                builder.SetTime($"N{node}[Short]", time * (1 - spread)).SetTime($"N{node}[Long]", time * (1 + spread));
            }
        }

        string[] entries = kind == "classes" ? ["N0[Short]", "N0[Long]"] : ["N0"];
        foreach (string entry in entries)
        {
            builder.AddSource(entry, 1.0 / entries.Length, scvs[random.Next(scvs.Length)]);
        }

        for (int from = 0; from < count; from++)
        {
            foreach (int to in Enumerable.Range(0, count).Where(to => routes[from, to] > 0))
            {
                builder.AddRoute($"N{from}", $"N{to}", routes[from, to]);
            }
        }

        return builder.Build();
    }

    private static Station WithLosses(Station station, double time, Random random)
    {
        int limit = random.Next(0, 11);
        double patience = time * (0.2 + 3 * random.NextDouble());
        return random.Next(4) switch
        {
            0 => station.WithPatience(patience),
            1 => station.WithPatience(patience).WithQueueLimit(limit),
            _ => station.WithQueueLimit(limit),
        };
    }

    private static double[,] Routes(string kind, int count, Random random)
    {
        double[,] routes = new double[count, count];
        bool isLine = kind == "line" || (kind is "pools" or "scv" or "classes" && random.Next(2) == 0);
        for (int node = 0; node < count; node++)
        {
            double onward = isLine ? 1 : 0.4 + 0.5 * random.NextDouble();
            if (node + 1 < count)
            {
                routes[node, node + 1] = onward;
            }

            if (!isLine)
            {
                int other = random.Next(kind == "mesh" ? count : node + 1);
                double left = node + 1 < count ? 1 - onward : 0.8;
                routes[node, other] += left * random.NextDouble();
            }
        }

        return routes;
    }

    private static double[] OfferedRates(double[,] routes)
    {
        int[] nodes = [.. Enumerable.Range(0, routes.GetLength(0))];
        double[] rates = new double[nodes.Length];
        for (int round = 0; round < 500; round++)
        {
            rates = Array.ConvertAll(nodes, to => (to == 0 ? 1 : 0) + nodes.Sum(at => rates[at] * routes[at, to]));
        }

        return rates;
    }
}
