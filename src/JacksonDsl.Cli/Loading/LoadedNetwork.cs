using JacksonDsl.Cli.Hosting;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Checks;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Loading;

/// <summary>A bound file, and the options that refer to things in it.</summary>
internal sealed class LoadedNetwork
{
    private readonly CancellationToken _cancellation;

    /// <param name="file">The file.</param>
    /// <param name="settings">The <c>--set</c> options. They are read only if the file has no errors, since those could make them look wrong.</param>
    /// <param name="cancellation">Stops the work.</param>
    public LoadedNetwork(InputFile file, IEnumerable<string> settings, CancellationToken cancellation)
    {
        (File, _cancellation) = (file, cancellation);
        Bound = Binder.Bind(file.Syntax, file.Diagnostics, cancellation);
        Arguments = Definition.Defaults;
        foreach (string setting in IsBroken ? [] : settings)
        {
            (int parameter, string value) = Claim("--set", setting, "traffic=150");
            Arguments[parameter] = Read("--set", setting, value, (context, cursor) =>
                BindArgument(context, new ExpressionParser(cursor).Parse(), parameter)
            );
        }
    }

    public InputFile File { get; }

    public BoundNetwork Bound { get; }

    public NetworkDefinition Definition => Bound.Definition;

    /// <summary>A value for each parameter, in the unit of its default.</summary>
    public double[] Arguments { get; }

    /// <summary>The parameters that the command line gives values to.</summary>
    public HashSet<int> Given { get; } = [];

    public bool HasErrors => File.Diagnostics.ErrorCount > 0;

    /// <summary>Whether the network itself has errors, and not only its goals.</summary>
    public bool IsBroken => File.Diagnostics.ErrorCount > Bound.Goals.ErrorCount;

    public Checker Checker => new(Bound, File.Diagnostics, _cancellation);

    /// <summary>Runs the build's checks at the arguments, and returns the network if it is valid there.</summary>
    public Lazy<NetworkAnalysis>? Check(Approximation? approximation = null) => Checker.Check(Arguments, approximation);

    /// <summary>
    /// The checks for a command that will vary some parameters, and so judges stability and requirements itself. Only an error
    /// that none of those parameters has a part in is a mistake in the file. Returns whether there is none.
    /// </summary>
    public bool CheckWhateverTheValuesOf(IEnumerable<int> parameters)
    {
        Network? network =
            HasErrors || Definition.IsInvalidWhatever(Arguments, parameters)
                ? Checker.Validate(Arguments)
                : Definition.Instantiate(Arguments, cancellation: _cancellation).Network;
        if (!HasErrors && network is not null)
        {
            Checker.CheckGoals(Arguments, Checker.Solve(network), judges: false);
        }

        return !HasErrors;
    }

    /// <summary>Splits <c>name=value</c>, and finds the parameter, which may be given only once.</summary>
    public (int Parameter, string Value) Claim(string option, string assignment, string example)
    {
        if (assignment.Split('=', 2) is not [var written, var value])
        {
            throw new UsageException(
                $"{option} {assignment}: Write a parameter, '=' and its value, as in '{option} {example}'."
            );
        }

        string name = Read(option, assignment, written, (_, cursor) =>
            cursor.ExpectName("the name of a parameter").Text
        );
        ParameterDefinition[] parameters = Definition.Parameters;
        int index = Array.FindIndex(parameters, parameter => Name.Comparer.Equals(parameter.Name, name));
        index =
            index >= 0
                ? index
                : Array.FindIndex(parameters, parameter => Name.Comparer.Equals(parameter.CodeName, name));
        if (index < 0)
        {
            IEnumerable<string> names = parameters.Select(parameter => parameter.Name);
            string advice = Spelling.Suggest(
                name,
                names,
                parameters.Length == 0 ? "It has none; declare one with 'param'." : $"It has {Prose.List(names)}."
            );
            throw new UsageException(
                $"{option} {assignment}: '{Definition.Topology.Name}' has no parameter '{name}'. {advice}"
            );
        }

        return Given.Add(index)
            ? (index, value)
            : throw new UsageException($"{option} {assignment}: '{name}' is given a value twice.");
    }

    public double BindArgument(BindingContext context, Expression value, int parameter) =>
        new ArgumentBinder(context).Bind(value, Definition.Parameters[parameter], context.Units.RoleOf(parameter))
        ?? double.NaN;

    /// <summary>Reads an option's text in the language of the file. Its first error is a usage error.</summary>
    public T Read<T>(string option, string whole, string text, Func<BindingContext, TokenCursor, T> read)
    {
        var diagnostics = new DiagnosticBag();
        BindingContext context = Bound.Context with { Diagnostics = diagnostics };
        T result = FragmentParser.Parse(new SourceText(text), cursor => read(context, cursor), default!, diagnostics);
        context.Units.ReportAmbiguousNumbers(diagnostics);
        return diagnostics.ErrorCount == 0
            ? result
            : throw new UsageException($"{option} {whole}: {diagnostics.InSourceOrder()[0].Message}");
    }
}
