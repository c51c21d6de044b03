using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Emit;
using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler;

/// <summary>The stages from declarations to C#, behind <see cref="Compilation.Emit"/>.</summary>
internal static class NetworkCompiler
{
    /// <summary>The runtime cannot pass a method many more arguments.</summary>
    private const int MostParameters = 4_000;

    /// <summary>The pairs of a node and a class that jobs reach. Each takes a line or more of the definition.</summary>
    private const int MostPairs = 20_000;

    /// <summary>All the string literals of an assembly must fit in 8 million characters.</summary>
    private const int LongestDefinition = 2_000_000;

    /// <summary>Returns the class, which is a stub if the network has errors.</summary>
    public static string Compile(
        NetworkSyntax syntax,
        ClassTarget target,
        DiagnosticBag diagnostics,
        bool isDesignTime,
        CancellationToken cancellation
    )
    {
        // A network that is too large for a class still gets a stub, of the part that fits.
        syntax = CutNodes(syntax, diagnostics);
        syntax = CutParameters(syntax, diagnostics);
        BoundNetwork network = Binder.Bind(syntax, diagnostics, cancellation);
        if (!CheckPairs(network, diagnostics))
        {
            return EmitStub(network, target);
        }

        double[] defaults = network.Definition.Defaults;
        var checker = new Checker(network, defaults, diagnostics, cancellation) { IsDesignTime = isDesignTime };
        bool isValid = checker.CheckAll().Network is not null && network.Goals.ErrorCount == 0;
        string? definition = isValid ? WriteDefinition(network, diagnostics) : null;
        if (definition is null)
        {
            return EmitStub(network, target);
        }

        UnrolledNetwork? solver = Lowerer.Lower(network, out string? tooLarge, cancellation);
        if (tooLarge is not null)
        {
            string message =
                $"'{syntax.Name}' is too large to unroll: {tooLarge}. Analyze calls the general solver, "
                + "which gives the same results but allocates and takes microseconds.";
            diagnostics.Report(Rule.NotUnrolled, syntax.Header, message);
        }

        return ClassEmitter.Emit(new ClassModel(network, target, solver, definition));
    }

    private static string EmitStub(BoundNetwork network, ClassTarget target) =>
        ClassEmitter.Emit(new ClassModel(network, target, unrolled: null, definitionText: null));

    /// <summary>Returns whether a class can hold the network's pairs.</summary>
    private static bool CheckPairs(BoundNetwork network, DiagnosticBag diagnostics)
    {
        int pairs = network.Definition.Topology.Graph.NodeCount;
        if (pairs <= MostPairs)
        {
            return true;
        }

        string message =
            $"The jobs of '{network.Syntax.Name}' reach {Numbers.Count(pairs)} pairs of a node and a class, "
            + $"and the limit for a generated class is {Numbers.Count(MostPairs)}. "
            + $"The jnet tool and NetworkBuilder take up to {Numbers.Count(Limits.Pairs)}.";
        diagnostics.Report(Rule.LimitPassed, network.Syntax.Header, message);
        return false;
    }

    /// <summary>The definition as text, or null if a class cannot hold it.</summary>
    private static string? WriteDefinition(BoundNetwork network, DiagnosticBag diagnostics)
    {
        string definition = DefinitionWriter.Write(network.Definition);
        if (definition.Length <= LongestDefinition)
        {
            return definition;
        }

        string message =
            $"'{network.Syntax.Name}' has too many routes and rates for a generated class: they take "
            + $"{Numbers.Count(definition.Length)} characters, and the limit is {Numbers.Count(LongestDefinition)}. "
            + "Use the jnet tool or NetworkBuilder.";
        diagnostics.Report(Rule.LimitPassed, network.Syntax.Header, message);
        return null;
    }

    private static NetworkSyntax CutNodes(NetworkSyntax syntax, DiagnosticBag diagnostics)
    {
        if (syntax.Nodes.Count <= Limits.GeneratedNodes)
        {
            return syntax;
        }

        NodeDeclaration firstDropped = syntax.Nodes[Limits.GeneratedNodes];
        string message =
            $"'{syntax.Name}' has {Numbers.Count(syntax.Nodes.Count)} nodes, "
            + $"and the limit for a generated class is {Numbers.Count(Limits.GeneratedNodes)}. "
            + $"The jnet tool and NetworkBuilder take up to {Numbers.Count(Limits.Nodes)}.";
        diagnostics.Report(Rule.LimitPassed, firstDropped.Name.Span, message);
        return syntax.CutFrom(firstDropped);
    }

    private static NetworkSyntax CutParameters(NetworkSyntax syntax, DiagnosticBag diagnostics)
    {
        IEnumerable<ValueDeclaration> parameters = syntax.Values.Where(value => value.IsParameter);
        if (parameters.ElementAtOrDefault(MostParameters) is not { } firstDropped)
        {
            return syntax;
        }

        string message =
            $"A generated class may have at most {Numbers.Count(MostParameters)} parameters. "
            + "Turn those that never change into 'let'.";
        diagnostics.Report(Rule.LimitPassed, firstDropped.Name.Span, message);
        return syntax.CutFrom(firstDropped);
    }
}
