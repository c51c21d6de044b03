using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Reads where the jobs of one class go from one node.</summary>
internal sealed class RoutingReader(JsimModel model, Remarks remarks)
{
    /// <summary>A class switch holds 32-bit numbers.</summary>
    private const double CellRounding = 1e-7;
    private const int CellDigits = 9;

    /// <summary>A row's total may be this far from 1 by rounding alone.</summary>
    private const double Rounding = 1e-6;

    private readonly Dictionary<Pair, Row> _routers = [];

    /// <summary>
    /// Every connection alike. It stands in for a refused rule, so that the nodes beyond are read too.
    /// </summary>
    public static Row SpreadEvenly(IReadOnlyCollection<JsimNode> nodes, int jobClass)
    {
        Row row = [];
        foreach (JsimNode next in nodes)
        {
            row.Raise(TargetAt(next, jobClass), 1.0 / nodes.Count);
        }

        return row;
    }

    public Row Read(Pair pair)
    {
        JsimNode node = model.Nodes[pair.Node];
        DraftClass jobClass = model.Classes[pair.Class];
        if (node.Kind != NodeKind.ClassSwitch)
        {
            return ReadRouter(node, jobClass);
        }

        Row row = [];
        foreach ((DraftClass becomes, double chance) in ReadSwitch(node, jobClass))
        {
            foreach ((Target target, double probability) in ReadRouter(node, becomes))
            {
                row.Raise(target, chance * probability);
            }
        }

        return row;
    }

    private static Target TargetAt(JsimNode node, int jobClass) =>
        node.Kind == NodeKind.Sink ? Target.Exit : new Target(new Pair(node.Index, jobClass));

    /// <summary>Other tools write cells with all the digits of a double, which are kept.</summary>
    private static double TidyCell(double cell) =>
        Digits.Count(cell, tolerance: 0) <= CellDigits ? Digits.Tidy(cell, CellRounding) : cell;

    private static IEnumerable<Setting> EntriesOf(Setting strategy) => strategy.Parts.SelectMany(list => list.Parts);

    private static Row Balance(JsimNode node, DraftClass jobClass, List<JsimNode> ways, Balancing rule)
    {
        if (ways.Find(way => way.Kind == NodeKind.Sink) is { } sink)
        {
            throw node.Refusal(
                $"{node} balances {jobClass} over the sink {sink}. A balancer chooses only among stations."
            );
        }

        var choice = new Choice(rule, [.. ways.Select(way => new Pair(way.Index, jobClass.Index))]);
        return new Row { [new Target(new Pair(node.Index, jobClass.Index), choice)] = 1 };
    }

    private List<(DraftClass, double)> ReadSwitch(JsimNode node, DraftClass jobClass)
    {
        Setting cells = node.Service.Get("matrix").GetFor(jobClass);
        List<(DraftClass, double)> weights = [];
        foreach (DraftClass becomes in model.Classes.All)
        {
            string subject = $"The chance that {node} turns {jobClass} into {becomes}";
            double cell = cells.FindFor(becomes)?.AsNumber(subject).NotNegative() ?? 0;
            weights.Add((becomes, TidyCell(cell)));
        }

        return ScaleClasses(weights, node, jobClass);
    }

    private List<(DraftClass, double)> ScaleClasses(
        List<(DraftClass, double)> weights,
        JsimNode node,
        DraftClass jobClass
    )
    {
        List<(DraftClass, double)> chances = Scale(weights, node, $"The class switches of {jobClass} at {node}");
        return chances.Count > 0
            ? chances
            : throw node.Refusal($"{node} turns {jobClass} into no class: its row is all 0.");
    }

    /// <summary>Classes that a switch turns into one class share that class's turn at a round robin.</summary>
    private Row ReadRouter(JsimNode node, DraftClass jobClass)
    {
        var pair = new Pair(node.Index, jobClass.Index);
        if (!_routers.TryGetValue(pair, out Row? row))
        {
            row = ReadStrategy(node, jobClass);
            _routers[pair] = row;
        }

        return row;
    }

    private Row ReadStrategy(JsimNode node, DraftClass jobClass)
    {
        List<JsimNode> ways = node.Next.FindAll(next => next.Kind != NodeKind.Sink || !jobClass.IsClosed);
        if (ways.Count == 0)
        {
            string remedy = jobClass.IsClosed ? "another station, since they are closed" : "a station or a sink";
            throw node.Refusal($"Jobs of {jobClass} come to {node} and cannot go on. Connect it to {remedy}.");
        }

        Setting strategy = node.Output.Get("RoutingStrategy").GetFor(jobClass);
        if (strategy.Type == "DisabledRoutingStrategy")
        {
            CheckDisabled(node, jobClass, ways);
        }

        bool hasNoChoice = ways.Count == 1 || ways.TrueForAll(way => way.Kind == NodeKind.Sink);
        return strategy.Type switch
        {
            "ClassSwitchRoutingStrategy" => ReadSwitchingRoutes(strategy, node, jobClass, ways),
            _ when hasNoChoice => SpreadEvenly([ways[0]], jobClass.Index),
            "RandomStrategy" => SpreadEvenly(ways, jobClass.Index),
            "EmpiricalStrategy" => ReadProbabilities(strategy, node, jobClass, ways),
            "RoundRobinStrategy" => Balance(node, jobClass, ways, Balancing.RoundRobin),
            "ShortestQueueLengthRoutingStrategy" => Balance(node, jobClass, ways, Balancing.Shortest),
            _ => throw strategy.Element.Refusal(
                $"{node} routes {jobClass} by {ForeignText.Quote(strategy.Name)} "
                    + $"({ForeignText.Flatten(strategy.Type)}). "
                    + "The language routes by probability, round robin or the shortest queue."
            ),
        };
    }

    private void CheckDisabled(JsimNode node, DraftClass jobClass, List<JsimNode> ways)
    {
        string fault = $"Jobs of {jobClass} come to {node}, where their routing is disabled.";
        if (ways.Count > 1)
        {
            throw node.Refusal($"{fault} Give them a routing there.");
        }

        remarks.Warn(
            node.Draft,
            $"{fault} JMT does not send them on. Here they take its one connection, to {ways[0]}."
        );
    }

    private Row ReadProbabilities(Setting strategy, JsimNode node, DraftClass jobClass, List<JsimNode> ways)
    {
        Row row = [];
        foreach (((JsimNode next, _), double probability) in ReadEntries(strategy, node, jobClass, ways))
        {
            row.Raise(TargetAt(next, jobClass.Index), probability);
        }

        if (row.Count > 0)
        {
            return row;
        }

        remarks.Warn(
            node.Draft,
            $"The routes of {jobClass} from {node} are all 0. As in JMT, each gets the same share."
        );
        return SpreadEvenly(ways, jobClass.Index);
    }

    private Row ReadSwitchingRoutes(Setting strategy, JsimNode node, DraftClass jobClass, List<JsimNode> ways)
    {
        Row row = [];
        foreach (((JsimNode next, Setting entry), double probability) in ReadEntries(strategy, node, jobClass, ways))
        {
            List<(DraftClass, double)> weights = [];
            foreach (Setting change in EntriesOf(entry))
            {
                DraftClass becomes = model.Classes.Get(change.Get("className").Text, change.Element.Line());
                string subject = $"The chance that {node} turns {jobClass} into {becomes}";
                weights.Add((becomes, change.Get("probability").AsNumber(subject).NotNegative()));
            }

            foreach ((DraftClass becomes, double chance) in ScaleClasses(weights, node, jobClass))
            {
                row.Raise(TargetAt(next, becomes.Index), probability * chance);
            }
        }

        return row.Count > 0 ? row : throw node.Refusal($"The routes of {jobClass} from {node} are all 0.");
    }

    private List<((JsimNode, Setting), double)> ReadEntries(
        Setting strategy,
        JsimNode node,
        DraftClass jobClass,
        List<JsimNode> ways
    )
    {
        HashSet<JsimNode> connected = [.. node.Next];
        HashSet<JsimNode> allowed = [.. ways];
        List<((JsimNode, Setting), double)> weights = [];
        foreach (Setting entry in EntriesOf(strategy))
        {
            string name = entry.Get("stationName").Text;
            string subject = $"The probability from {node} to {ForeignText.Quote(name)} for {jobClass}";
            double weight = entry.Get("probability").AsNumber(subject).NotNegative();
            JsimNode? next = model.FindNode(name);
            if (weight > 0 && (next is null || !connected.Contains(next)))
            {
                throw entry.Element.Refusal(
                    $"{node} routes {jobClass} to {ForeignText.Quote(name)}, which is not among its connections: "
                        + $"{Prose.List(node.Next.Select(each => each.ToString()))}. Correct the name."
                );
            }

            if (next is not null && allowed.Contains(next))
            {
                weights.Add(((next, entry), weight));
            }
        }

        return Scale(weights, node, $"The routes of {jobClass} from {node}");
    }

    /// <summary>JMT uses a row in proportion to its total. What it leaves over does not exit.</summary>
    private List<(T, double)> Scale<T>(List<(T Item, double Weight)> weights, JsimNode node, string subject)
    {
        double total = weights.Sum(each => each.Weight);
        if (!double.IsFinite(total))
        {
            throw node.Refusal($"{subject} are too large to add up.");
        }

        if (total > 0 && Math.Abs(total - 1) > Rounding)
        {
            remarks.Warn(
                node.Draft,
                $"{subject} total {Numbers.Short(total, digits: 7)}. As in JMT, they are scaled to 1."
            );
        }

        return [.. weights.Where(each => each.Weight > 0).Select(each => (each.Item, each.Weight / total))];
    }
}
