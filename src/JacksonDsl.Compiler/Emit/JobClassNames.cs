using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Naming;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// The public names that the declared classes of job add. They yield to those of the nodes, so adding a class renames
/// nothing.
/// </summary>
internal sealed class JobClassNames
{
    private const string Suffix = "Class";

    public JobClassNames(IReadOnlyList<ClassSymbol> symbols, ClassTarget target, PropertyNames nodeProperties)
    {
        Symbols = symbols;
        string[] names = [.. symbols.Select(symbol => symbol.Name.Text)];
        Properties = new PropertyNames(names, names, [.. FrozenNames.OfAnalysis, .. nodeProperties.Unescaped], Suffix);
        Enum = YieldingNames.Class;
        if (target.DeclaresClassEnum)
        {
            Enum = new NameScope([target.Name, .. target.TakenNames]).Claim(YieldingNames.Class);
            names = NameScope.Assign(names, names, [FrozenNames.EnumField], Suffix);
        }

        EnumMembers = Array.ConvertAll(names, Identifiers.Escape);
    }

    public IReadOnlyList<ClassSymbol> Symbols { get; }

    public int Count => Symbols.Count;

    /// <summary>The enum. Code names it only where a type must stand, so no property or argument can hide it.</summary>
    public string Enum { get; }

    public string[] EnumMembers { get; }

    /// <summary>The properties of <c>Analysis</c>.</summary>
    public PropertyNames Properties { get; }

    /// <summary>The user's comment on a class, followed by the generator's own words.</summary>
    public string Summary(int jobClass, string lead) =>
        Summaries.WithComment(Symbols[jobClass].Declaration.Documentation, $"{lead} {Symbols[jobClass].Name}.");
}
