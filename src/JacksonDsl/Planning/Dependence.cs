using JacksonDsl.Definitions;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>
/// Finds, from the form of an expression alone, whether it is a sum of parts that each depend on one free parameter.
/// </summary>
internal sealed class Dependence
{
    // Any other kind is the index of the only free parameter that a value depends on.
    private const int Fixed = -1;
    private const int Additive = -2;
    private const int Mixed = -3;

    private readonly Interval[] _box;
    private readonly ClassTopology? _classes;

    public Dependence(NetworkDefinition definition, Interval[] box)
    {
        _box = box;
        _classes = definition.Topology.Classes;
        int[] kinds = Classify(definition.Tape, []);
        int KindOfAll(IEnumerable<Term> terms) => JoinAll(terms.Select(term => KindOf(term, kinds)));

        OwnerOfNode = [.. definition.Stations.Select((_, node) => KindOfAll(TermsOfNode(definition, node)))];
        bool isTrafficFixed = KindOfAll(TrafficTerms(definition)) == Fixed;
        AreNodesSeparate = isTrafficFixed && !OwnerOfNode.Contains(Mixed) && IsOpenProductForm(definition, box);
    }

    /// <summary>For each node, the free parameter that it depends on, or a negative number.</summary>
    public int[] OwnerOfNode { get; }

    /// <summary>
    /// Traffic is fixed and no node has two free parameters, so each parameter decides the figures of its own nodes.
    /// </summary>
    public bool AreNodesSeparate { get; }

    /// <summary>All that decides the rate at which open jobs come to each node.</summary>
    public static IEnumerable<Term> TrafficTerms(NetworkDefinition definition) =>
        [.. definition.SourceRates, .. definition.Probabilities, .. definition.Classes?.Visits ?? []];

    public bool IsAdditive(Measure measure) => KindOf(measure.Term, Classify(measure.Tape, measure.Queries)) != Mixed;

    private static IEnumerable<Term> TermsOfNode(NetworkDefinition definition, int node)
    {
        IEnumerable<Term> terms = definition.Stations[node].Terms;
        if (definition.Classes is not { } classes)
        {
            return terms;
        }

        int[] pairs = definition.Topology.Classes!.PairsOfNode[node].ToArray();
        return terms.Concat(pairs.SelectMany(pair => classes.Services[pair].Terms));
    }

    /// <summary>Only then do a node's figures follow from its own arrivals and service.</summary>
    private static bool IsOpenProductForm(NetworkDefinition definition, Interval[] box)
    {
        if (definition.Classes is null)
        {
            return JacksonBounds.WaitSupport.Covers(definition.Features);
        }

        bool isOpen = !Array.Exists(definition.Topology.Classes!.Chains, chain => chain.IsClosed);
        return isOpen
            && ClassBounds.Support.Covers(definition.Features)
            && new ServiceRanges(definition, new TermRanges(definition.Tape, box)).HasProductForm;
    }

    private static int KindOf(Term term, int[] kinds) => term.IsConstant ? Fixed : kinds[term.Id];

    /// <summary>The kind of any function of two values.</summary>
    private static int Join(int left, int right)
    {
        if (left == Additive || right == Additive)
        {
            return Mixed;
        }

        if (left == Fixed)
        {
            return right;
        }

        return right == Fixed || right == left ? left : Mixed;
    }

    /// <summary>The kind of the sum of two values.</summary>
    private static int Add(int left, int right)
    {
        if (left == Mixed || right == Mixed)
        {
            return Mixed;
        }

        int joined = Join(left, right);
        return joined == Mixed ? Additive : joined;
    }

    private static int JoinAll(IEnumerable<int> kinds) => kinds.Aggregate(Fixed, Join);

    private static int AddAll(IEnumerable<int> kinds) => kinds.Aggregate(Fixed, Add);

    private int[] Classify(Tape tape, IReadOnlyList<Query> queries)
    {
        int[] kinds = new int[tape.SlotCount];
        foreach (Term step in tape.Steps)
        {
            int[] operands = Array.ConvertAll(step.Operands, operand => KindOf(operand, kinds));
            kinds[step.Id] = step.Op switch
            {
                Op.Parameter => _box[step.Index].IsPoint ? Fixed : step.Index,
                Op.Add or Op.Subtract or Op.Negate => AddAll(operands),
                Op.Multiply when operands[0] == Fixed => operands[1],
                Op.Multiply or Op.Divide when operands[1] == Fixed => operands[0],
                Op.Result => operands.Aggregate(KindOf(queries[step.Index]), Join),
                _ => JoinAll(operands),
            };
        }

        return kinds;
    }

    /// <summary>Only stable choices are compared, and the traffic is the same in all of them.</summary>
    private int KindOf(Query query)
    {
        Figure? figure = query.Figure;
        bool isStability = figure == NetworkFigures.IsStable || figure == NodeFigures.IsStable;
        if (isStability || figure?.Bound == FigureBound.Arrivals)
        {
            return Fixed;
        }

        if (query.Subject.HasNode)
        {
            return JoinAll(query.Subjects.Select(subject => OwnerOfNode[subject.Node]));
        }

        IEnumerable<int> owners = query.Subject.HasClass ? OwnersMetBy(query.Subject.Class) : OwnerOfNode;
        return figure?.Bound == FigureBound.SumOfNodes ? AddAll(owners) : JoinAll(owners);
    }

    /// <summary>The owners of the nodes that a job may come to, in this class or in any other of its chain.</summary>
    private IEnumerable<int> OwnersMetBy(int jobClass)
    {
        int[] pairs = _classes!.PairsOfChain[_classes.ChainOfClass[jobClass]].ToArray();
        return pairs.Select(pair => OwnerOfNode[_classes.Pairs[pair].Node]);
    }
}
