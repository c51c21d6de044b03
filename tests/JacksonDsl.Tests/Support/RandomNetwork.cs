using System.Text;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>
/// A random open network as plain matrices, from which both a file and an independent solution are made.
/// </summary>
internal sealed class RandomNetwork
{
    private const int LargestPool = 12;

    private readonly bool[,] _isScaled;
    private readonly bool[] _isTimed;

    public RandomNetwork(int seed, int mostNodes = 9)
    {
        var random = new Random(seed);
        Size = random.Next(1, mostNodes + 1);
        Sources = new double[Size];
        for (int node = 0; node < Size; node++)
        {
            if (node == 0 || random.Next(4) == 0)
            {
                Sources[node] = random.Next(1, 9) / 4.0;
            }
        }

        Routes = new double[Size, Size];
        _isScaled = new bool[Size, Size];
        for (int from = 0; from < Size; from++)
        {
            int[] targets = [(from + 1) % Size, random.Next(Size), random.Next(Size)];
            foreach (int to in targets)
            {
                Routes[from, to] = random.Next(5, 32) / 100.0;
                _isScaled[from, to] = random.Next(3) == 0;
            }
        }

        int[] serverCounts = [1, 1, 2, 3, 4 + seed % 5, LargestPool, Station.Infinite];
        Servers = Array.ConvertAll(Sources, _ => serverCounts[random.Next(serverCounts.Length)]);
        _isTimed = Array.ConvertAll(Sources, _ => random.Next(3) == 0);

        double[] rates = Rates(load: 1, scale: 1);
        Times = new double[Size];
        for (int node = 0; node < Size; node++)
        {
            double utilization = 0.1 + 0.8 * random.NextDouble();
            Times[node] = utilization * Math.Min(Servers[node], LargestPool) / rates[node];
        }
    }

    public int Size { get; }

    public double[] Sources { get; }

    public double[,] Routes { get; }

    public int[] Servers { get; }

    public double[] Times { get; }

    /// <summary>The file, whose parameters scale the first source, some routes and some service times.</summary>
    public string Text(string name = "Random")
    {
        var text = new StringBuilder(
            $"""
            network {name}
            # disable-next-line JNET0107
            param scale = 1
            # disable-next-line JNET0107
            param slow = 1
            param load = 1

            """
        );
        for (int node = 0; node < Size; node++)
        {
            string time = Scaled(Times[node], "slow", _isTimed[node]);
            string servers = Servers[node] == Station.Infinite ? "infinite" : Invariant($"{Servers[node]}");
            text.Append(Invariant($"node N{node}: time = {time}, servers = {servers}\n"));
            if (Sources[node] > 0)
            {
                text.Append(Invariant($"source -> N{node}: {Scaled(Sources[node], "load", node == 0)}\n"));
            }

            for (int to = 0; to < Size; to++)
            {
                if (Routes[node, to] > 0)
                {
                    string probability = Scaled(Routes[node, to], "scale", _isScaled[node, to]);
                    text.Append(Invariant($"N{node} -> N{to}: {probability}\n"));
                }
            }
        }

        return text.ToString();
    }

    public double Probability(int from, int to, double scale) => Routes[from, to] * (_isScaled[from, to] ? scale : 1);

    public double ExitProbability(int from) => 1 - Enumerable.Range(0, Size).Sum(to => Routes[from, to]);

    public double Source(int node, double load) => Sources[node] * (node == 0 ? load : 1);

    public double Time(int node, double slow) => Times[node] * (_isTimed[node] ? slow : 1);

    /// <summary>The offered rates, by Math.NET's dense solver.</summary>
    public double[] Rates(double load, double scale)
    {
        var inflows = Matrix<double>.Build.Dense(Size, Size, (to, from) => Probability(from, to, scale));
        var sources = Vector<double>.Build.Dense(Size, node => Source(node, load));
        Matrix<double> balance = Matrix<double>.Build.DenseIdentity(Size) - inflows;
        return [.. balance.Solve(sources)];
    }

    public Network Build(double load = 1, double scale = 1, double slow = 1)
    {
        var builder = new NetworkBuilder();
        for (int node = 0; node < Size; node++)
        {
            builder
                .AddNode($"N{node}", Station.WithTime(Time(node, slow), Servers[node]))
                .AddSource($"N{node}", Source(node, load));
        }

        for (int from = 0; from < Size; from++)
        {
            for (int to = 0; to < Size; to++)
            {
                builder.AddRoute($"N{from}", $"N{to}", Probability(from, to, scale));
            }
        }

        return builder.Build();
    }

    private static string Scaled(double value, string parameter, bool isScaled) =>
        isScaled ? Invariant($"{value:R} * {parameter}") : Invariant($"{value:R}");
}
