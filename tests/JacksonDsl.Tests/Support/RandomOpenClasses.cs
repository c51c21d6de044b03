using System.Text;
using static System.FormattableString;

namespace JacksonDsl.Tests.Support;

/// <summary>
/// The text of a random open network with classes and the product form, whose parameters are <c>first</c>,
/// <c>others</c>, <c>turn</c>, <c>slow</c> and <c>staff</c>. The class C0 arrives at the rate <c>first</c>.
/// </summary>
internal sealed class RandomOpenClasses(int seed)
{
    private readonly Random _random = new(seed);
    private readonly StringBuilder _text = new();
    private readonly int _nodes = 3 + seed % 3;
    private readonly int _classes = 1 + seed % 4;

    public string Text(string name)
    {
        Write($"network {name}\nparam first = 0.3\nparam others = 0.2\nparam turn = 0.2\nparam slow = 1.0");
        Write($"param staff = 3");
        int byVisits = seed % 3 == 0 ? _classes - 1 : -1;
        for (int jobClass = 0; jobClass < _classes; jobClass++)
        {
            string rate = jobClass == 0 ? "first" : Pick("others", "0.5 * others", "first * others");
            Write($"class C{jobClass}{(jobClass == byVisits ? ": arrivals = " + rate : "")}");
            if (jobClass != byVisits)
            {
                WriteRoutes(jobClass, rate, routed: byVisits < 0 ? _classes : byVisits);
            }
        }

        for (int node = 0; node < _nodes; node++)
        {
            WriteNode(node, byVisits);
        }

        return _text.ToString();
    }

    private void WriteNode(int node, int byVisits)
    {
        string servers = Pick("1", "2", "3", "12", "staff");
        string kind = Pick("queue", "queue", "sharing", "sharing", "sharing", "delay", "delay", "rates");
        string keys = kind switch
        {
            "queue" => $"{Speed()}, servers = {servers}",
            "sharing" => $"{Speed()}, servers = {servers}, discipline = sharing, scv = 3",
            "delay" => $"{Speed()}, servers = infinite",
            _ => "rates = [4 / slow, 6, 9]",
        };
        Write($"node N{node}: {keys}");
        for (int jobClass = 0; jobClass < _classes; jobClass++)
        {
            List<string> own = kind is "sharing" or "delay" && _random.Next(3) > 0 ? [Speed()] : [];
            if (jobClass == byVisits)
            {
                own.Add("visits = " + (node == 0 ? "1" : Pick("0.5", "3 * turn", "slow")));
            }

            if (own.Count > 0)
            {
                Write($"node N{node}[C{jobClass}]: {string.Join(", ", own)}");
            }
        }
    }

    private void WriteRoutes(int jobClass, string rate, int routed)
    {
        // The third class has no source, and gets its jobs from the first.
        if (jobClass != 2)
        {
            Write($"source -> N0[C{jobClass}]: {rate}");
            Write($"{Pick("", $"source -> N1[C{jobClass}]: {Pick("0.5", "slow")} * {rate}")}");
        }

        for (int node = 0; node < _nodes; node++)
        {
            bool feedsThird = jobClass == 0 && node == 0 && routed > 2;
            int becomes = seed % 2 == 1 && _random.Next(3) == 0 ? _random.Next(routed) : jobClass;
            if (node < _nodes - 1)
            {
                Write($"N{node}[C{jobClass}] -> N{node + 1}: {Pick("0.5", "0.3", "turn")}");
            }

            string back = $"N{_random.Next(node + 1)}[C{(feedsThird ? 2 : becomes)}]";
            Write($"N{node}[C{jobClass}] -> {back}: {Pick("0.1", "turn")}");
        }
    }

    private string Speed() => Pick("time = 0.1", "time = 0.25", "rate = 7", "time = 0.2 * slow", "rate = 5 / slow");

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

    private void Write(FormattableString line) => _text.Append(Invariant(line)).Append('\n');
}
