using JacksonDsl.Definitions;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Planning;

/// <summary>Finds, from the form of an expression alone, whether it is a sum of parts that each depend on one free parameter.</summary>
internal sealed class Dependence
{
    // Any other kind is the index of the only free parameter that a value depends on.
    private const int Fixed = -1;
    private const int Additive = -2;
    private const int Mixed = -3;

    private readonly Interval[] _box;

    public Dependence(NetworkDefinition definition, Interval[] box)
    {
        _box = box;
        int[] kinds = Classify(definition.Tape, []);
        OwnerOfNode = Array.ConvertAll(definition.Stations, station =>
            station.Terms.Select(term => KindOf(term, kinds)).Aggregate(Fixed, Join)
        );
        AreNodesSeparate =
            definition.IsAlwaysJackson
            && !OwnerOfNode.Contains(Mixed)
            && definition.SourceRates.Concat(definition.Probabilities).All(term => KindOf(term, kinds) == Fixed);
    }

    /// <summary>For each node, the free parameter that it depends on, or a negative number.</summary>
    public int[] OwnerOfNode { get; }

    /// <summary>Traffic is fixed and no node has two free parameters, so each parameter decides the figures of its own nodes.</summary>
    public bool AreNodesSeparate { get; }

    public bool IsAdditive(Measure measure) => KindOf(measure.Term, Classify(measure.Tape, measure.Queries)) != Mixed;

    private static int KindOf(Term term, int[] kinds) => term.IsConstant ? Fixed : kinds[term.Id];

    private static int Join(int left, int right) =>
        (left, right) switch
        {
            (Additive, _) or (_, Additive) => Mixed,
            (Fixed, _) => right,
            _ => right == Fixed || right == left ? left : Mixed,
        };

    private static int Add(int left, int right) =>
        left == Mixed || right == Mixed ? Mixed
        : Join(left, right) is var joined and not Mixed ? joined
        : Additive;

    private int[] Classify(Tape tape, IReadOnlyList<Query> queries)
    {
        int[] kinds = new int[tape.SlotCount];
        foreach (Term step in tape.Steps)
        {
            int[] operands = Array.ConvertAll(step.Operands, operand => KindOf(operand, kinds));
            kinds[step.Id] = (step.Op, operands) switch
            {
                (Op.Parameter, _) => _box[step.Index].IsPoint ? Fixed : step.Index,
                (Op.Add or Op.Subtract or Op.Negate, _) => operands.Aggregate(Fixed, Add),
                (Op.Multiply, [Fixed, var scaled]) => scaled,
                (Op.Multiply or Op.Divide, [var scaled, Fixed]) => scaled,
                (Op.Result, []) => KindOf(queries[step.Index]),
                (Op.Result, _) => operands.Aggregate(KindOf(queries[step.Index]), Join),
                _ => operands.Aggregate(Fixed, Join),
            };
        }

        return kinds;
    }

    private int KindOf(Query query) =>
        query switch
        {
            {
                Kind: QueryKind.Figure,
                Subject: { Node: Subject.WholeNetwork, Name: Subject.ResponseTime or "meanJobs" }
            } => OwnerOfNode.Aggregate(Fixed, Add),
            { Subject.Name: "throughput" or "isStable" } => Fixed,
            { Subject.Node: Subject.WholeNetwork } => OwnerOfNode.Aggregate(Fixed, Join),
            _ => query.Subjects.Select(subject => OwnerOfNode[subject.Node]).Aggregate(Fixed, Join),
        };
}
