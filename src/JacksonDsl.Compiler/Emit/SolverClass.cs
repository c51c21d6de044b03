using JacksonDsl.Compiler.Naming;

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
    public string Definition => FullName(DefinitionField);

    /// <summary>The field that lists the members of an enum whose values are not 0, 1, 2...</summary>
    public string NodesField => model.OwnName("Nodes");

    /// <summary>That field, from outside the class.</summary>
    public string Nodes => FullName(NodesField);

    /// <summary>The same for the enum of classes.</summary>
    public string ClassesField => model.OwnName("Classes");

    /// <summary>That field, from outside the class.</summary>
    public string Classes => FullName(ClassesField);

    /// <summary>The method that runs the general solver.</summary>
    public string Solve => model.OwnName("Solve");

    /// <summary>The same, but it remembers its last result.</summary>
    public string Recall => model.OwnName("Recall");

    /// <summary>Whether <see cref="VisitMethod"/> gives the whole sum, which has the other means too.</summary>
    public bool VisitGivesSum => model.JobClasses is not null;

    public string FullName(string member) => $"{Name}.{member}";

    /// <summary>The method that gives the time of a visit to a state-dependent node.</summary>
    public string VisitMethod(int node) =>
        model.OwnName(Identifiers.Pascal(model.Definition.Topology.NodeNames[node]) + "Visit");
}
