using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Model.Validation;

/// <summary>The rules for classes that hold or fail whatever the numbers are.</summary>
internal sealed class OutlineRules(ClassOutline outline, PairFinder finder, Topology topology)
{
    private const string OneWay = "Describe its jobs by routes or by visits, not both.";

    private readonly ClassTopology _classes = topology.Classes!;
    private readonly List<Problem> _problems = [];

    private IEnumerable<int> AllClasses => Enumerable.Range(0, outline.Classes.Count);

    public static string DescribeTooManyClasses() =>
        $"A network may have at most {Numbers.Count(Limits.Classes)} classes. Merge those that behave alike.";

    /// <summary>Each stage takes the one before it as sound, so that one mistake gives one error.</summary>
    public List<Problem> FindErrors()
    {
        Action[] stages = [CheckSize, CheckVisitsOrRoutes, CheckChains, CheckClosedLosses, CheckTimes];
        foreach (Action stage in stages.TakeWhile(_ => _problems.Count == 0))
        {
            stage();
        }

        return [.. _problems];
    }

    public List<Problem> FindWarnings()
    {
        List<Problem> warnings = [];
        foreach (int jobClass in AllClasses.Where(jobClass => _classes.PairsOfClass[jobClass].IsEmpty))
        {
            string message =
                $"No job ever has the class {_classes.Quote(jobClass)}. "
                + "Give it a source or a population, let a route turn jobs into it, or remove it.";
            warnings.Add(new(Rule.Unreachable, message, Part.Class, jobClass));
        }

        for (int node = 0; node < topology.NodeCount && _classes.AreNamed; node++)
        {
            if (_classes.PairsOfNode[node].IsEmpty)
            {
                string message = $"No job of any class comes to {topology.Quote(node)}. Send some there, or remove it.";
                warnings.Add(new(Rule.Unreachable, message, Part.Node, node));
            }
        }

        // An unused class or node explains the rows that start there.
        return warnings.Count > 0 ? warnings : FindUnusedRows();
    }

    private List<Problem> FindUnusedRows()
    {
        List<Problem> warnings = [];
        HashSet<Pair> seen = [];
        for (int route = 0; route < outline.Routes.Count; route++)
        {
            Pair from = outline.Routes[route].From;
            bool isUnused = from.Class != Pair.NoClass && _classes.FindPair(from.Node, from.Class) < 0;
            if (isUnused && seen.Add(from))
            {
                string message =
                    $"No job of {_classes.Quote(from.Class)} comes to {topology.Quote(from.Node)}, "
                    + "so its routes from there are never taken. Add a route to it, or remove these.";
                warnings.Add(new(Rule.Unreachable, message, Part.DeclaredRoute, route));
            }
        }

        return warnings;
    }

    private void CheckSize()
    {
        if (finder.IsTooLarge)
        {
            string message =
                $"The jobs of '{topology.Name}' can reach more than {Numbers.Count(Limits.Pairs)} pairs "
                + "of a node and a "
                + $"class, or take more than {Numbers.Count(Limits.PairRoutes)} routes between those, which are the "
                + "limits. Merge classes that behave alike.";
            _problems.Add(new(Rule.LimitPassed, message, Part.Network));
        }
    }

    private void CheckVisitsOrRoutes()
    {
        HashSet<int> withSources = [.. outline.Sources.Select(source => source.Class)];
        HashSet<int> switchedTo = [.. outline.Routes.Select(route => route.To.Class)];
        bool arePlainRoutesUnclaimed = finder.HasOwnRoutes(Pair.NoClass) && !finder.IsByVisits.Contains(false);
        foreach (int jobClass in AllClasses.Where(jobClass => finder.IsByVisits[jobClass]))
        {
            bool hasRoutes = finder.HasOwnRoutes(jobClass) || switchedTo.Contains(jobClass) || arePlainRoutesUnclaimed;
            CheckClassByVisits(jobClass, hasRoutes, withSources.Contains(jobClass));
            arePlainRoutesUnclaimed = false;
        }

        if (!finder.IsByVisits.Contains(true) && outline.Visits.Count > 0)
        {
            int node = outline.Visits.Keys.Min(pair => pair.Node);
            string message = $"{topology.Quote(node)} has 'visits', but every class follows routes. {OneWay}";
            _problems.Add(new(Rule.VisitsAndRoutes, message, Part.Node, node));
        }
    }

    private void CheckClassByVisits(int jobClass, bool hasRoutes, bool hasSource)
    {
        OutlinedClass declared = outline.Classes[jobClass];
        string name = _classes.Quote(jobClass);
        bool visitsNothing = _classes.PairsOfClass[jobClass].IsEmpty;
        if (declared.HasArrivals && visitsNothing)
        {
            string advice = "Give the nodes 'visits', or with routes write 'source -> Node' in place of 'arrivals'.";
            Report(Rule.VisitsAndRoutes, jobClass, $"{name} has 'arrivals' and visits no node. {advice}");
        }
        else if (hasRoutes)
        {
            Report(Rule.VisitsAndRoutes, jobClass, $"{name} has both visits and routes. {OneWay}");
        }
        else if (hasSource)
        {
            string advice = $"With visits, write 'arrivals = 5/{topology.Unit.Symbol}' in place of the source.";
            Report(Rule.VisitsAndRoutes, jobClass, $"{name} has both visits and a source. {advice}");
        }
        else if (!declared.HasArrivals && !declared.HasPopulation)
        {
            string advice = $"Give it 'arrivals = 5/{topology.Unit.Symbol}', or a population if it is closed.";
            Report(Rule.NoArrivals, jobClass, $"{name} has visits, but no jobs to make them. {advice}");
        }
        else if (visitsNothing)
        {
            Report(Rule.ImpossibleValue, jobClass, $"{name} visits no node. Give at least one 'visits' above 0.");
        }
    }

    private void CheckChains()
    {
        foreach (int jobClass in AllClasses)
        {
            int owner = _classes.Chains[_classes.ChainOfClass[jobClass]].Owner;
            if (owner == Pair.NoClass)
            {
                continue;
            }

            if (outline.Classes[jobClass].HasPopulation && jobClass != owner)
            {
                string message =
                    $"{_classes.Quote(owner)} and {_classes.Quote(jobClass)} turn into each other, and each has a "
                    + "population. They are the same jobs, so give the total to one of them.";
                Report(Rule.NotClosed, jobClass, message);
            }
            else if (!_classes.SourcesOfClass[jobClass].IsEmpty)
            {
                Report(Rule.NotClosed, jobClass, DescribeOpenAndClosed(jobClass, owner));
            }
            else if (jobClass == owner)
            {
                CheckReference(owner);
            }
        }
    }

    private string DescribeOpenAndClosed(int withSource, int owner)
    {
        if (withSource == owner)
        {
            return $"{_classes.Quote(owner)} has a population and also new arrivals. Remove one or the other.";
        }

        return $"{_classes.Quote(withSource)} has a source and {_classes.Quote(owner)} has a population, but jobs "
            + "change between the two. Classes that are linked so are open or closed together.";
    }

    private void CheckReference(int owner)
    {
        int chain = _classes.ChainOfClass[owner];
        int reference = outline.Classes[owner].Reference;
        if (reference != Topology.NoReference && _classes.HomeOf(chain) == ClassTopology.NoPair)
        {
            string message =
                $"{_classes.Quote(owner)} never comes to its reference node {topology.Quote(reference)}. "
                + "Name a node that it visits.";
            Report(Rule.NotClosed, owner, message);
        }

        if (_classes.PairsOfChain[chain].IsEmpty)
        {
            Report(Rule.NotClosed, owner, $"'{topology.Name}' has no nodes. Declare the nodes that its jobs go round.");
        }

        int[] nodes = [.. _classes.PairsOfChain[chain].ToArray().Select(pair => _classes.Pairs[pair].Node)];
        int infinite = Array.FindIndex(nodes, node => outline.Nodes[node].IsInfinite);
        if (reference == Topology.NoReference && infinite >= 0)
        {
            string name = topology.NodeNames[nodes[infinite]];
            string message =
                $"'{name}' has infinite servers, so {_classes.Quote(owner)} must name its reference node. "
                + $"If '{name}' is think time, which the response time leaves out, write 'reference = {name}'.";
            Report(Rule.NotClosed, owner, message);
        }
    }

    private void CheckClosedLosses()
    {
        HashSet<int> signalled = [.. _classes.Links.SignalledNodes];
        for (int node = 0; node < topology.NodeCount; node++)
        {
            if (!outline.Nodes[node].Sheds && !signalled.Contains(node))
            {
                continue;
            }

            int[] closed = Array.FindAll(_classes.PairsOfNode[node].ToArray(), pair => _classes.ChainOf(pair).IsClosed);
            if (closed.Length > 0)
            {
                string message =
                    $"{topology.Quote(node)} can lose jobs, "
                    + $"but those of {_classes.Quote(_classes.Pairs[closed[0]].Class)} "
                    + "are a fixed population. Remove its 'patience' and any 'cancel' that reaches it, "
                    + "and give a queue limit 'whenFull = block'.";
                _problems.Add(new(Rule.NotClosed, message, Part.Node, node));
            }
        }
    }

    private void CheckTimes()
    {
        for (int node = 0; node < topology.NodeCount; node++)
        {
            if (outline.Nodes[node].HasSpeed)
            {
                continue;
            }

            IEnumerable<Pair> visitors = _classes.PairsOfNode[node].ToArray().Select(pair => _classes.Pairs[pair]);
            int[] lacking = [.. visitors.Where(pair => !outline.Timed.Contains(pair)).Select(pair => pair.Class)];
            if (lacking.Length > 0)
            {
                string example = ClassTopology.NameOf(topology.NodeNames[node], _classes.Names[lacking[0]]);
                string message =
                    $"{topology.Quote(node)} does not say how fast it serves "
                    + $"{Prose.List(lacking.Select(_classes.Quote))}. "
                    + $"Give it a 'time' for all classes, or add 'node {example}: time = 20ms'.";
                _problems.Add(new(Rule.NodeKeys, message, Part.Node, node));
            }
        }
    }

    private void Report(Rule rule, int jobClass, string message) =>
        _problems.Add(new(rule, message, Part.Class, jobClass));
}
