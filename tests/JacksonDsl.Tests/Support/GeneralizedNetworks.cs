using System.Text;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>Random networks of the four kinds in the generalized cases, with loads from 0.3 to 0.92 and scv from 0 to 8.</summary>
internal static class GeneralizedNetworks
{
    public static readonly string[] Kinds = ["line", "loop", "mesh", "pools"];

    private static readonly double[] Scvs = [0, 0.25, 0.5, 1, 2.25, 4, 8];

    public static string KindOf(int seed) => Kinds[seed % Kinds.Length];

    public static string Write(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        (string kind, int size) = (KindOf(seed), random.Next(4, 8));
        Matrix<double> routes = Matrix<double>.Build.Dense(size, size, (from, to) => to != from + 1 ? 0
            : kind is "line" or "loop" ? 1
            : Pick(0.5, 0.6, 0.7));
        for (int from = 0; from < size && kind is "mesh" or "pools"; from++)
        {
            routes[from, Pick([.. Enumerable.Range(0, size).Where(to => to != from && to != from + 1)])] = Pick(
                0.1,
                0.2,
                0.25
            );
        }

        if (kind == "loop")
        {
            (int from, double back) = (random.Next(1, size), Pick(0.3, 0.5));
            routes.SetRow(from, routes.Row(from) * (1 - back));
            routes[from, random.Next(from)] = back;
        }

        Vector<double> visits = (Matrix<double>.Build.DenseIdentity(size) - routes.Transpose()).Solve(
            Vector<double>.Build.Dense(size, node => node == 0 ? 1 : 0)
        );
        int bottleneck = random.Next(size);
        var text = new StringBuilder(Invariant($"network Random{seed}\nsource -> N0: 1, scv = {Pick(Scvs)}\n"));
        for (int node = 0; node < size; node++)
        {
            double load = node == bottleneck ? 0.8 + 0.12 * random.NextDouble() : 0.3 + 0.5 * random.NextDouble();
            int servers = kind == "pools" ? Pick(1, 2, 4, 10) : 1;
            text.Append(
                Invariant(
                    $"node N{node}: time = {load * servers / visits[node]:G4}, servers = {servers}, scv = {Pick(Scvs)}\n"
                )
            );
            text.AppendJoin(
                "",
                Enumerable
                    .Range(0, size)
                    .Where(to => routes[node, to] > 0)
                    .Select(to => Invariant($"N{node} -> N{to}: {routes[node, to]:G4}\n"))
            );
        }

        return text.ToString();
    }
}
