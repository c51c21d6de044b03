using System.Text;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>
/// Random open networks of 3 to 6 nodes with loads from 0.3 to 0.85. Two to four classes enter, and each has a way of
/// its own. Where one comes to a node again, it does so as a new class.
/// </summary>
internal sealed class OpenClassNetworks
{
    public static readonly string[] Kinds = ["paths", "returns", "pools", "sharing"];

    private static readonly double[] Scvs = [0, 0.5, 1, 1, 2.25, 4];

    private readonly Random _random;
    private readonly string _kind;
    private readonly bool _hasProductForm;
    private readonly int _size;
    private readonly List<Step> _steps = [];
    private readonly StringBuilder _text = new();

    private OpenClassNetworks(int seed, bool hasProductForm)
    {
        _random = new Random(seed);
        _kind = KindOf(seed, hasProductForm);
        _hasProductForm = hasProductForm;
        _size = _random.Next(3, 7);
    }

    /// <summary>No formula gives percentiles at a sharing node, so a network with the product form has none.</summary>
    public static string KindOf(int seed, bool hasProductForm) => Kinds[seed % (hasProductForm ? 3 : 4)];

    /// <summary>
    /// Without the product form, times at a node differ up to tenfold by class, and scv is from 0 to 4.
    /// </summary>
    public static string Write(int seed, bool hasProductForm) => new OpenClassNetworks(seed, hasProductForm).Write();

    private string Write()
    {
        _text.Append("network Random\n");
        int classes = _random.Next(2, 5);
        for (int index = 0; index < classes; index++)
        {
            AddClass($"C{index}");
        }

        IGrouping<int, Step>[] nodes = [.. _steps.GroupBy(step => step.Node).OrderBy(node => node.Key)];
        int bottleneck = _random.Next(nodes.Length);
        for (int index = 0; index < nodes.Length; index++)
        {
            double draw = _random.NextDouble();
            AddNode(nodes[index], load: index == bottleneck ? 0.75 + 0.1 * draw : 0.3 + 0.45 * draw);
        }

        return _text.ToString();
    }

    private void AddClass(string name)
    {
        double rate = Pick(0.25, 0.5, 1, 2);
        double retry = _kind == "paths" ? 0 : Pick(0, 0, 0.2, 0.4);
        List<Step> way = [];
        string current = name;
        _text.Append(Invariant($"class {name}\n"));
        foreach (int node in DrawWay())
        {
            if (way.Exists(step => step.Node == node && step.Class == current))
            {
                current = $"{name}Again{way.Count}";
                _text.Append(Invariant($"class {current}\n"));
            }

            double size = _hasProductForm ? 1 : Math.Pow(10, _random.NextDouble());
            way.Add(new Step(node, current, rate / (1 - retry), size));
        }

        double scv = _hasProductForm ? 1 : Pick(1, 1, 1, 0.25, 4);
        _text.Append(Invariant($"source -> {way[0].Name}: {rate}, scv = {scv}\n"));
        _text.AppendJoin(" -> ", way.Select(step => step.Name)).Append('\n');
        if (retry > 0)
        {
            _text.Append(Invariant($"{way[^1].Name} -> {way[0].Name}: {retry}\n"));
        }

        _steps.AddRange(way);
    }

    private int[] DrawWay()
    {
        int length = _random.Next(2, 6);
        if (_kind != "paths")
        {
            return [.. Enumerable.Range(0, length).Select(_ => _random.Next(_size))];
        }

        int[] nodes = [.. Enumerable.Range(0, _size)];
        _random.Shuffle(nodes);
        return [.. nodes.Take(length).Order()];
    }

    private void AddNode(IGrouping<int, Step> steps, double load)
    {
        int servers = _kind is "pools" or "sharing" ? Pick(1, 1, 2, 4, 8) : 1;
        bool isDelay = _kind == "pools" && load < 0.4;
        string discipline = _kind == "sharing" ? Pick("sharing", "fcfs") : "fcfs";
        double unit = load * servers / steps.Sum(step => step.Rate * step.Size);
        string count = isDelay ? "infinite" : Invariant($"{servers}");
        _text.Append(Invariant($"node N{steps.Key}: time = {unit:F6}, servers = {count}, discipline = {discipline}\n"));
        foreach (Step step in steps.Where(_ => !_hasProductForm))
        {
            _text.Append(Invariant($"node {step.Name}: time = {unit * step.Size:F6}, scv = {Pick(Scvs)}\n"));
        }
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private sealed record Step(int Node, string Class, double Rate, double Size)
    {
        public string Name => $"N{Node}[{Class}]";
    }
}
