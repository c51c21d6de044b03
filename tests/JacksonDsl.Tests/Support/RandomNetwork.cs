using System.Text;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>A random open network as plain matrices, from which both a file and an independent solution are made.</summary>
internal sealed class RandomNetwork
{
    private readonly bool[,] _isScaled;
    private readonly bool[] _isTimed;

    public RandomNetwork(int seed, int mostNodes = 9)
    {
        var random = new Random(seed);
        Size = random.Next(1, mostNodes + 1);
        Routes = new double[Size, Size];
        _isScaled = new bool[Size, Size];
        Sources =
        [
            .. Enumerable.Range(0, Size).Select(node => node == 0 || random.Next(4) == 0 ? random.Next(1, 9) / 4.0 : 0),
        ];
        for (int from = 0; from < Size; from++)
        {
            foreach (int to in new[] { (from + 1) % Size, random.Next(Size), random.Next(Size) })
            {
                Routes[from, to] = random.Next(5, 32) / 100.0;
                _isScaled[from, to] = random.Next(3) == 0;
            }
        }

        Servers = [.. Sources.Select(_ => new[] { 1, 1, 2, 3, 4 + seed % 5, 12, Station.Infinite }[random.Next(7)])];
        _isTimed = [.. Sources.Select(_ => random.Next(3) == 0)];
        Times =
        [
            .. Rates(1, 1)
                .Select((rate, node) => (0.1 + 0.8 * random.NextDouble()) * Math.Min(Servers[node], 12) / rate),
        ];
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
            $"network {name}\n# disable-next-line JNET0107\nparam scale = 1\n# disable-next-line JNET0107\nparam slow = 1\nparam load = 1\n"
        );
        for (int node = 0; node < Size; node++)
        {
            text.AppendLine(
                Invariant(
                    $"node N{node}: time = {Times[node]:R}{(_isTimed[node] ? " * slow" : "")}, servers = {(Servers[node] == Station.Infinite ? "infinite" : Servers[node])}"
                )
            );
            text.Append(
                Sources[node] > 0
                    ? Invariant($"source -> N{node}: {Sources[node]}{(node == 0 ? " * load" : "")}\n")
                    : ""
            );
            for (int to = 0; to < Size; to++)
            {
                text.Append(
                    Routes[node, to] > 0
                        ? Invariant($"N{node} -> N{to}: {Routes[node, to]}{(_isScaled[node, to] ? " * scale" : "")}\n")
                        : ""
                );
            }
        }

        return text.ToString();
    }

    public double Probability(int from, int to, double scale) => Routes[from, to] * (_isScaled[from, to] ? scale : 1);

    public double Source(int node, double load) => Sources[node] * (node == 0 ? load : 1);

    public double Time(int node, double slow) => Times[node] * (_isTimed[node] ? slow : 1);

    /// <summary>The offered rates, by Math.NET's dense solver.</summary>
    public double[] Rates(double load, double scale) =>
        [
            .. Matrix<double>
                .Build.Dense(Size, Size, (to, from) => (to == from ? 1 : 0) - Probability(from, to, scale))
                .Solve(Vector<double>.Build.Dense(Size, node => Source(node, load))),
        ];

    public Network Build(double load = 1, double scale = 1, double slow = 1)
    {
        var builder = new NetworkBuilder();
        for (int node = 0; node < Size; node++)
        {
            builder
                .AddNode($"N{node}", Station.WithTime(Time(node, slow), Servers[node]))
                .AddSource($"N{node}", Source(node, load));
        }

        for (int pair = 0; pair < Size * Size; pair++)
        {
            builder.AddRoute($"N{pair / Size}", $"N{pair % Size}", Probability(pair / Size, pair % Size, scale));
        }

        return builder.Build();
    }
}
