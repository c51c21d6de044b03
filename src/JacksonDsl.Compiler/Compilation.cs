using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Emit;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;

namespace JacksonDsl.Compiler;

/// <summary>
/// One network, and everything that a host can ask about it. Making one only parses; binding waits until it is needed.
/// Each answer carries the diagnostics of the stages that led to it. An edit makes a new one. Once it is bound, other
/// threads may read its symbols while one check runs.
/// </summary>
internal sealed class Compilation
{
    private readonly CancellationToken _cancellation;
    private BoundNetwork? _bound;

    private Compilation(SyntaxTree tree, CancellationToken cancellation)
        : this(tree.Network, tree.Diagnostics, cancellation)
    {
        Tree = tree;
    }

    private Compilation(NetworkSyntax syntax, DiagnosticList syntaxDiagnostics, CancellationToken cancellation)
    {
        Syntax = syntax;
        SyntaxDiagnostics = syntaxDiagnostics;
        _cancellation = cancellation;
    }

    /// <summary>The file's tree; null for attributes.</summary>
    public SyntaxTree? Tree { get; }

    /// <summary>The declarations, which are alike for a file and for attributes.</summary>
    public NetworkSyntax Syntax { get; }

    /// <summary>The errors that are known without binding or solving.</summary>
    public DiagnosticList SyntaxDiagnostics { get; }

    /// <summary>The bound model, with its symbols. There is one however many errors the network has.</summary>
    public BoundNetwork Bound => _bound ??= Binder.Bind(Syntax, After(SyntaxDiagnostics), _cancellation);

    /// <summary>Reads arguments and queries that come from outside the network.</summary>
    public OptionReader Options => new(Bound);

    /// <param name="text">The file's text.</param>
    /// <param name="fallbackName">The network's name if the file fails to give one.</param>
    /// <param name="cancellation">Stops this and all later work on the compilation.</param>
    public static Compilation FromText(string text, string fallbackName, CancellationToken cancellation) =>
        new(FileParser.Parse(new SourceText(text), fallbackName, cancellation), cancellation);

    /// <summary>For a file that is so large that the host did not read it.</summary>
    public static Compilation FromOversizedFile(string fallbackName, CancellationToken cancellation) =>
        new(FileParser.ForOversizedFile(fallbackName), cancellation);

    /// <param name="type">The attributed type.</param>
    /// <param name="nodes">The members of its <c>Node</c> enum.</param>
    /// <param name="classes">The members of its <c>Class</c> enum.</param>
    /// <param name="hasNodeEnum">Whether it has the enum <c>Node</c>.</param>
    /// <param name="typeErrors">What the host found wrong with the type itself.</param>
    /// <param name="cancellation">Stops all later work on the compilation.</param>
    public static Compilation FromAttributes(
        AttributeTarget type,
        IEnumerable<AttributeTarget> nodes,
        IEnumerable<AttributeTarget> classes,
        bool hasNodeEnum,
        IEnumerable<NetworkDiagnostic> typeErrors,
        CancellationToken cancellation
    )
    {
        var diagnostics = new DiagnosticBag();
        NetworkSyntax syntax = AttributeParser.Parse(type, nodes, classes, hasNodeEnum, diagnostics);
        foreach (NetworkDiagnostic error in typeErrors)
        {
            diagnostics.Report(error.Rule, error.Span, error.Message);
        }

        return new Compilation(syntax, diagnostics.ToList(), cancellation);
    }

    /// <summary>The node, parameter or <c>let</c> that is named at a position in the file.</summary>
    public Symbol? FindSymbolAt(int position) => Tree is null ? null : Bound.Symbols.FindAt(Tree.Source, position);

    /// <summary>Runs a build's checks.</summary>
    /// <param name="arguments">A value for each parameter.</param>
    /// <param name="approximation">The approximation to solve with, or null for the default.</param>
    /// <param name="isDesignTime">Whether to leave slow goals to the build.</param>
    public CheckResult Check(double[] arguments, Approximation? approximation = null, bool isDesignTime = false)
    {
        var checker = new Checker(Bound, arguments, After(Bound.Diagnostics), _cancellation)
        {
            Approximation = approximation,
            IsDesignTime = isDesignTime,
        };
        return checker.CheckAll();
    }

    /// <summary>Runs only the checks that need no solving.</summary>
    public CheckResult Validate(double[] arguments) => CheckerAt(arguments).Validate();

    /// <summary>
    /// The checks for a host that will vary some parameters, and so judges stability and requirements itself. Only an
    /// error that none of those parameters has a part in is a mistake in the file.
    /// </summary>
    public DiagnosticList CheckWhateverTheValuesOf(IEnumerable<int> parameters, double[] arguments) =>
        CheckerAt(arguments).CheckWhateverTheValuesOf(parameters);

    /// <summary>
    /// Checks the network at its defaults and writes its class. It binds apart from <see cref="Bound"/>, since a class
    /// has lower limits, and since lowering adds terms to the model.
    /// </summary>
    public EmitResult Emit(ClassTarget target, bool isDesignTime = false)
    {
        DiagnosticBag diagnostics = After(SyntaxDiagnostics);
        string code = NetworkCompiler.Compile(Syntax, target, diagnostics, isDesignTime, _cancellation);
        return new EmitResult(code, diagnostics.ToList());
    }

    private Checker CheckerAt(double[] arguments) => new(Bound, arguments, After(Bound.Diagnostics), _cancellation);

    private DiagnosticBag After(DiagnosticList earlier) => new(earlier, Tree?.Directives);
}

/// <param name="Code">The class, which is a stub if the network has errors.</param>
/// <param name="Diagnostics">Those of every stage.</param>
internal sealed record EmitResult(string Code, DiagnosticList Diagnostics);
