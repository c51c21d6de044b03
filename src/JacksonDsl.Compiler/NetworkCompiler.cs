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

/// <summary>The stages from declarations to C#, for every host.</summary>
internal static class NetworkCompiler
{
    /// <summary>The runtime cannot pass a method many more arguments.</summary>
    private const int MostParameters = 4_000;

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
        CutToLimits(syntax, diagnostics);
        BoundNetwork network = Binder.Bind(syntax, diagnostics, cancellation);
        string? definition = null;
        var checker = new Checker(network, diagnostics, cancellation) { IsDesignTime = isDesignTime };
        if (checker.Check(network.Definition.Defaults) is not null && network.Goals.ErrorCount == 0)
        {
            definition = DefinitionWriter.Write(network.Definition);
            if (definition.Length > LongestDefinition)
            {
                string message =
                    $"'{syntax.Name}' has too many routes and rates for a generated class: they take {Numbers.Count(definition.Length)} characters, and the limit is {Numbers.Count(LongestDefinition)}. Use the jnet tool or NetworkBuilder.";
                diagnostics.Report(Rule.LimitPassed, syntax.Header, message);
                definition = null;
            }
        }

        if (definition is null)
        {
            return ClassEmitter.Emit(new ClassModel(network, target, solver: null, definitionText: null));
        }

        UnrolledSolver? solver = Lowerer.Lower(network, out string? tooLarge, cancellation);
        if (tooLarge is not null)
        {
            diagnostics.Report(
                Rule.NotUnrolled,
                syntax.Header,
                $"'{syntax.Name}' is too large to unroll: {tooLarge}. Analyze calls the general solver, which gives the same results but allocates and takes microseconds."
            );
        }

        return ClassEmitter.Emit(new ClassModel(network, target, solver, definition));
    }

    /// <summary>A network that is too large for a class still gets a stub, of the part that fits.</summary>
    private static void CutToLimits(NetworkSyntax syntax, DiagnosticBag diagnostics)
    {
        if (syntax.Nodes.Count > Limits.GeneratedNodes)
        {
            string message =
                $"'{syntax.Name}' has {Numbers.Count(syntax.Nodes.Count)} nodes, and the limit for a generated class is {Numbers.Count(Limits.GeneratedNodes)}. The jnet tool and NetworkBuilder take up to {Numbers.Count(Limits.Nodes)}.";
            diagnostics.Report(Rule.LimitPassed, syntax.Nodes[Limits.GeneratedNodes].Name.Span, message);
            syntax.Nodes.RemoveRange(Limits.GeneratedNodes, syntax.Nodes.Count - Limits.GeneratedNodes);
            syntax.IsTruncated = true;
        }

        if (syntax.Values.Where(value => value.IsParameter).Skip(MostParameters).FirstOrDefault() is { } first)
        {
            diagnostics.Report(
                Rule.LimitPassed,
                first.Name.Span,
                $"A generated class may have at most {Numbers.Count(MostParameters)} parameters. Turn those that never change into 'let'."
            );
            int index = syntax.Values.FindIndex(value => ReferenceEquals(value, first));
            syntax.Values.RemoveRange(index, syntax.Values.Count - index);
            syntax.IsTruncated = true;
        }
    }
}
