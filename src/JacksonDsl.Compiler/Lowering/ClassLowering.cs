using JacksonDsl.Definitions;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Lowering;

/// <summary>
/// An open network with classes and the product form, as steps. Each node is solved for the work of all classes
/// together, and stretches the work of each by the same factor.
/// </summary>
internal sealed class ClassLowering(NetworkDefinition definition, StepList steps)
{
    private const int MostStepsRepeated = 3;

    private readonly ClassTopology _classes = definition.Topology.Classes!;
    private readonly StationDefinition[] _services = definition.Classes!.Services;
    private readonly TermPool _terms = steps.Terms;
    private readonly StationLowering _stations = new(definition, steps);

    /// <summary>Returns null if the elimination grows too large.</summary>
    public UnrolledSolver? Lower(EliminationOrder order, CancellationToken cancellation)
    {
        var inputs = new InputLowering(definition, steps);
        var traffic = new ClassTraffic(definition, steps, inputs);
        List<Entrants>? all = traffic.Solve(order, cancellation);
        if (all is null)
        {
            return null;
        }

        ProductFormLowering.Require(definition, steps);
        var nodes = new NodeLowering(definition, steps, inputs.Arrivals) { SharesStretches = all.Count > 1 };
        Linear[] times = Linear.Zeros(all.Count);
        var demands = new Term[definition.Topology.NodeCount];
        for (int node = 0; node < demands.Length; node++)
        {
            demands[node] = AddNode(node, all, nodes, times);
        }

        Term responseTime = nodes.Total();
        inputs.RequireFiniteParameters(responseTime);
        List<UnrolledStart> starts = [];
        for (int index = 0; index < all.Count; index++)
        {
            Term time = nodes.SharesStretches ? NameTime(all[index].Class, times[index]) : responseTime;
            starts.Add(new UnrolledStart(all[index].Class, all[index].Arrivals, time));
        }

        UnrolledPair[] pairs = DescribePairs(all, traffic);
        Term[] visits = [.. demands.Select((_, node) => VisitsTo(node, pairs))];
        return new UnrolledSolver(steps, inputs.Arrivals, visits, demands, responseTime)
        {
            Peaks = nodes.Peaks,
            Kept = ChooseKept(inputs.Arrivals, all, pairs),
            Classes = new UnrolledClasses(starts, pairs),
        };
    }

    /// <summary>Adds a node's steps, and its part of each class's time. Returns its demand.</summary>
    private Term AddNode(int node, List<Entrants> all, NodeLowering nodes, Linear[] times)
    {
        Linear[] works = [.. all.Select(entrants => WorkAt(node, entrants))];
        Linear total = Linear.Zero;
        for (int index = 0; index < works.Length; index++)
        {
            total += steps.Multiply(Linear.Of(all[index].Share), works[index]);
        }

        // The node's own values must be valid even if every class has others.
        _stations.RequireService(definition.Stations[node]);
        Term demand = nodes.AddWork(node, steps.Settle(total, definition.Topology.NodeNames[node] + "Work"));
        if (nodes.SharesStretches)
        {
            for (int index = 0; index < works.Length; index++)
            {
                times[index] += steps.Multiply(works[index], nodes.Stretches[node]);
            }
        }

        return demand;
    }

    /// <summary>The service time that one job needs there; at a state-dependent node, its visits.</summary>
    private Linear WorkAt(int node, Entrants entrants)
    {
        Linear work = Linear.Zero;
        foreach (int pair in _classes.PairsOfNode[node])
        {
            Linear visits = entrants.Visits[pair];
            work += _services[pair].IsStateDependent ? visits : _stations.Work(_services[pair], visits);
        }

        if (work.IsConstant || entrants.Share.IsConstant)
        {
            return work;
        }

        // It is multiplied by two other steps, so scaling it first saves a product.
        string name = _classes.Names[entrants.Class] + "At" + definition.Topology.NodeNames[node];
        return Linear.Of(1, steps.Name(work.ToTerm(_terms), name));
    }

    private Term NameTime(int jobClass, Linear time)
    {
        string name = _classes.Names[jobClass];
        string comment = $"The time of a job that enters as {name} is its work at each node, stretched by waiting.";
        return steps.Name(time.ToTerm(_terms), name + "ResponseTime", comment);
    }

    private UnrolledPair[] DescribePairs(List<Entrants> all, ClassTraffic traffic)
    {
        var pairs = new UnrolledPair[_classes.Pairs.Length];
        foreach (IGrouping<int, Entrants> chain in all.GroupBy(entrants => _classes.ChainOfClass[entrants.Class]))
        {
            Term arrivals = traffic.ArrivalsOfChain(chain.Key);
            Entrants[] ofChain = [.. chain.Select(each => each with { Share = traffic.ShareInChain(each.Class) })];
            foreach (int pair in _classes.PairsOfChain[chain.Key])
            {
                Term time = StationLowering.TimeOf(_services[pair], _terms);
                pairs[pair] = new UnrolledPair(MixVisits(ofChain, pair), arrivals, MixVisits(chain, pair), time);
            }
        }

        return pairs;
    }

    private Term MixVisits(IEnumerable<Entrants> mix, int pair)
    {
        Linear visits = Linear.Zero;
        foreach (Entrants entrants in mix)
        {
            visits += steps.Multiply(Linear.Of(entrants.Share), entrants.Visits[pair]);
        }

        return visits.ToTerm(_terms);
    }

    private Term VisitsTo(int node, UnrolledPair[] pairs)
    {
        Term visits = _terms.Zero;
        foreach (int pair in _classes.PairsOfNode[node])
        {
            visits = _terms.Add(visits, pairs[pair].VisitsOfAnyJob);
        }

        return visits;
    }

    private Term[] ChooseKept(Term arrivals, List<Entrants> all, UnrolledPair[] pairs)
    {
        List<Term> kept = [arrivals];
        foreach (Entrants entrants in all)
        {
            kept.AddRange([entrants.Arrivals, entrants.Share]);
            kept.AddRange(ChooseKeptVisits(entrants));
        }

        kept.AddRange(pairs.Select(pair => steps.Name(pair.ChainArrivals, "chainArrivals")));
        foreach (StationDefinition service in definition.Stations.Concat(_services))
        {
            kept.AddRange(service.IsStateDependent ? [] : service.Terms);
        }

        return UnrolledNetwork.Worked(kept);
    }

    /// <summary>Classes make a result large, so it leaves out visits that follow in a few steps.</summary>
    private IEnumerable<Term> ChooseKeptVisits(Entrants entrants)
    {
        List<Term> parts = [];
        for (int pair = 0; pair < entrants.Visits.Length; pair++)
        {
            string name = _classes.Graph.NodeNames[pair] + "Share";
            parts.AddRange(entrants.Visits[pair].Parts.Select(part => steps.Name(part.Term, name)));
        }

        HashSet<Term> kept = [];
        foreach (Term part in parts.OrderBy(part => part.Id))
        {
            var missing = new Tape([part], step => step.Op != Op.Parameter && !kept.Contains(step));
            if (missing.Steps.Length > MostStepsRepeated)
            {
                kept.Add(part);
                yield return part;
            }
        }
    }
}
