using System.Text;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>
/// Random networks of the four kinds in the generalized cases, with loads from 0.3 to 0.92 and scv from 0 to 8.
/// </summary>
internal static class GeneralizedNetworks
{
    public static readonly string[] Kinds = ["line", "loop", "mesh", "pools"];

    private static readonly double[] Scvs = [0, 0.25, 0.5, 1, 2.25, 4, 8];

    public static string KindOf(int seed) => Kinds[seed % Kinds.Length];

    public static string Write(int seed)
    {
        var random = new Random(seed);
        string kind = KindOf(seed);
        int size = random.Next(4, 8);
        Matrix<double> routes = DrawRoutes(kind, size, random);
        Vector<double> visits = VisitsFromFirstNode(routes);
        int bottleneck = random.Next(size);

        var text = new StringBuilder(Invariant($"network Random{seed}\n"));
        text.Append(Invariant($"source -> N0: 1, scv = {Pick(random, Scvs)}\n"));
        for (int node = 0; node < size; node++)
        {
            double draw = random.NextDouble();
            double load = node == bottleneck ? 0.8 + 0.12 * draw : 0.3 + 0.5 * draw;
            int servers = kind == "pools" ? Pick(random, 1, 2, 4, 10) : 1;
            double time = load * servers / visits[node];
            text.Append(
                Invariant($"node N{node}: time = {time:G4}, servers = {servers}, scv = {Pick(random, Scvs)}\n")
            );
            for (int to = 0; to < size; to++)
            {
                if (routes[node, to] > 0)
                {
                    text.Append(Invariant($"N{node} -> N{to}: {routes[node, to]:G4}\n"));
                }
            }
        }

        return text.ToString();
    }

    private static Matrix<double> DrawRoutes(string kind, int size, Random random)
    {
        bool isMeshed = kind is "mesh" or "pools";
        Matrix<double> routes = Matrix<double>.Build.Dense(size, size);
        for (int from = 0; from + 1 < size; from++)
        {
            routes[from, from + 1] = isMeshed ? Pick(random, 0.5, 0.6, 0.7) : 1;
        }

        if (isMeshed)
        {
            AddSideRoutes(routes, random);
        }
        else if (kind == "loop")
        {
            AddRouteBack(routes, random);
        }

        return routes;
    }

    private static void AddSideRoutes(Matrix<double> routes, Random random)
    {
        for (int from = 0; from < routes.RowCount; from++)
        {
            int[] others = [.. Enumerable.Range(0, routes.RowCount).Except([from, from + 1])];
            int to = Pick(random, others);
            routes[from, to] = Pick(random, 0.1, 0.2, 0.25);
        }
    }

    private static void AddRouteBack(Matrix<double> routes, Random random)
    {
        int from = random.Next(1, routes.RowCount);
        double back = Pick(random, 0.3, 0.5);
        routes.SetRow(from, routes.Row(from) * (1 - back));
        routes[from, random.Next(from)] = back;
    }

    private static Vector<double> VisitsFromFirstNode(Matrix<double> routes)
    {
        Vector<double> entries = Vector<double>.Build.Dense(routes.RowCount);
        entries[0] = 1;
        Matrix<double> balance = Matrix<double>.Build.DenseIdentity(routes.RowCount) - routes.Transpose();
        return balance.Solve(entries);
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
