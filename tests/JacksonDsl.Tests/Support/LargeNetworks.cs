using System.Text;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>Files of any size, for the scale tests and the benchmarks.</summary>
internal static class LargeNetworks
{
    public static string Line(int nodes)
    {
        return Write(nodes, _ => 2, Routes, 1);

        (int, double)[] Routes(int node) => node + 1 < nodes ? [(node + 1, 1)] : [];
    }

    /// <summary>A job goes round a million times on average.</summary>
    public static string Ring(int nodes)
    {
        return Write(nodes, _ => 2, Routes, 1e-6);

        (int, double)[] Routes(int node) => node + 1 < nodes ? [(node + 1, 1)] : [(0, 0.999999)];
    }

    /// <summary>The nodes and routes of a closed network. Sixty pools with 100,000 jobs take half a minute.</summary>
    public static string RingOfPools(int nodes)
    {
        var text = new StringBuilder();
        for (int node = 0; node < nodes; node++)
        {
            text.Append(Invariant($"node N{node}: time = 1, servers = 20\n"));
            text.Append(Invariant($"N{node} -> N{(node + 1) % nodes}\n"));
        }

        return text.ToString();
    }

    /// <summary>
    /// Three routes a node: one to the next, so that all are reached, and two at random. Elimination fills it in.
    /// </summary>
    public static string Tangle(int nodes, double exit = 0.1, Func<int, double>? rate = null)
    {
        var random = new Random(1);
        double toNext = (double)(0.4m - (decimal)exit);
        return Write(nodes, rate ?? (_ => 10 / exit), Routes, 1);

        (int, double)[] Routes(int node)
        {
            List<int> targets = [(node + 1) % nodes];
            while (targets.Count < 3)
            {
                int target = random.Next(nodes);
                if (!targets.Contains(target))
                {
                    targets.Add(target);
                }
            }

            return [(targets[0], toNext), (targets[1], 0.3), (targets[2], 0.3)];
        }
    }

    /// <summary>A tangle in which every hundredth node is far too slow for its traffic.</summary>
    public static string Overloaded(int nodes) => Tangle(nodes, rate: node => node % 100 == 50 ? 1e-9 : 100);

    public static string Write(
        int nodes,
        Func<int, double> rate,
        Func<int, (int Target, double Probability)[]> routes,
        double arrivals
    )
    {
        var text = new StringBuilder(Invariant($"network Large\nsource -> N0: {arrivals}\n"));
        for (int node = 0; node < nodes; node++)
        {
            text.Append(Invariant($"node N{node}: rate = {rate(node)}\n"));
            foreach ((int target, double probability) in routes(node))
            {
                text.Append(Invariant($"N{node} -> N{target}: {probability}\n"));
            }
        }

        return text.ToString();
    }
}
