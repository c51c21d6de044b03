using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// The members of the private class that <see cref="SolverEmitter"/> writes, for it and for their callers.
/// </summary>
internal sealed class SolverClass(ClassModel model)
{
    public string Name => model.OwnName(YieldingNames.Solver);

    /// <summary>The field that holds the network for the general solver.</summary>
    public string DefinitionField => model.OwnName("Definition");

    /// <summary>That field, from outside the class.</summary>
    public string Definition => $"{Name}.{DefinitionField}";

    /// <summary>The field that lists the members of an enum whose values are not 0, 1, 2...</summary>
    public string NodesField => model.OwnName("Nodes");

    /// <summary>That field, from outside the class.</summary>
    public string Nodes => $"{Name}.{NodesField}";

    public SolverMethod Solve => Method("Solve", model.Parameters);

    public SolverMethod Arrivals => Method("Arrivals", ParametersOf(solver => [solver.Arrivals]));

    public SolverMethod PeakDemand => Method("PeakDemand", ParametersOf(solver => solver.Demands));

    public SolverMethod FindBottleneck => Method("FindBottleneck", PeakDemand.Parameters);

    /// <summary>It takes every parameter, since it leaves some nodes to <see cref="Solve"/>.</summary>
    public SolverMethod Metrics => Method("Metrics", model.Parameters);

    /// <summary>The <c>out</c> parameter of <see cref="PeakDemand"/>.</summary>
    public string Bottleneck => model.OwnName("bottleneck");

    /// <summary>The method that gives the time of a visit to a state-dependent node.</summary>
    public string VisitMethod(int node) =>
        model.OwnName(Identifiers.Pascal(model.Definition.Topology.NodeNames[node]) + "Visit");

    private SolverMethod Method(string name, ClassParameter[] parameters) => new(Name, model.OwnName(name), parameters);

    /// <summary>
    /// The parameters that some of the unrolled solver's terms read; none if there is no such solver.
    /// </summary>
    private ClassParameter[] ParametersOf(Func<UnrolledSolver, Term[]> terms)
    {
        if (model.Solver is null)
        {
            return [];
        }

        var tape = new Tape(terms(model.Solver));
        return [.. tape.Parameters.Select(index => model.Parameters[index])];
    }
}

/// <summary>A method of the private class, and the network's parameters that it takes after any of its own.</summary>
internal sealed record SolverMethod(string Class, string Name, ClassParameter[] Parameters)
{
    public string FullName => $"{Class}.{Name}";

    public IEnumerable<string> Declarations => Parameters.Select(parameter => parameter.Declaration);

    public IEnumerable<string> Arguments => Parameters.Select(parameter => parameter.Argument);

    /// <summary>A call from a result, which keeps the parameters in fields.</summary>
    public string CallWithFields(params string[] first) =>
        CSharpText.Call(FullName, [.. first, .. Parameters.Select(parameter => parameter.Field)]);
}
