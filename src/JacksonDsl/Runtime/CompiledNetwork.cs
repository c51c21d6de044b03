using System.ComponentModel;
using JacksonDsl.Definitions;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;

namespace JacksonDsl;

/// <summary>
/// For generated code: a network's definition, which serves everything that is not unrolled. It is read on first use.
/// </summary>
/// <param name="text">The definition as the generator wrote it, or null for a network with build errors.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class CompiledNetwork(string? text)
{
    private NetworkDefinition? _definition;
    private ThreadLocal<Solved?>? _last;

    private NetworkDefinition Definition => _definition ??= ReadDefinition();

    /// <summary>The network with the given arguments.</summary>
    /// <param name="arguments">A value for each parameter, in declaration order.</param>
    /// <exception cref="ArgumentException">The arguments make the network invalid.</exception>
    public Network Model(double[] arguments) => Instantiate(arguments).Network!;

    /// <summary>
    /// The general solver's result. A thread's last one is kept, since an unrolled result asks again for each figure
    /// that it leaves to the general solver.
    /// </summary>
    /// <inheritdoc cref="Model"/>
    public NetworkAnalysis Analyze(ReadOnlySpan<double> arguments)
    {
        ThreadLocal<Solved?> ofThread = _last ??= new ThreadLocal<Solved?>();
        Solved? last = ofThread.Value;
        if (last is null || !arguments.SequenceEqual(last.Arguments))
        {
            double[] given = arguments.ToArray();
            last = new Solved(given, Model(given).Analyze());
            ofThread.Value = last;
        }

        return last.Analysis;
    }

    private NetworkDefinition ReadDefinition()
    {
        if (text is null)
        {
            throw new InvalidOperationException(
                "This network has errors, so it cannot be used. The JNET diagnostics of the build say what they are."
            );
        }

        return DefinitionReader.Read(text);
    }

    private NetworkInstance Instantiate(double[] arguments)
    {
        RequireFinite(arguments);
        NetworkInstance instance = Definition.Instantiate(arguments);
        if (instance.Network is null)
        {
            throw Blame(instance.Errors[0], arguments);
        }

        return instance;
    }

    /// <summary>The defaults passed the build's checks, so the cause is among the arguments that differ.</summary>
    private ArgumentException Blame(Problem problem, double[] arguments)
    {
        ParameterDefinition[] parameters = Definition.Parameters;
        bool IsChanged(int index) => arguments[index] != parameters[index].Default;
        string Describe(int index) => $"{parameters[index].CodeName} = {Numbers.Precise(arguments[index])}";

        int[] causes = [.. Definition.ParametersOf(problem).Where(IsChanged)];
        if (causes.Length == 0)
        {
            return new ArgumentException(problem.ToString());
        }

        string message = $"{problem} This follows from {Prose.List(causes.Select(Describe))}.";
        return new ArgumentException(message, parameters[causes[0]].CodeName);
    }

    private void RequireFinite(double[] arguments)
    {
        int index = Array.FindIndex(arguments, argument => !Rounding.IsFinite(argument));
        if (index >= 0)
        {
            string name = Definition.Parameters[index].CodeName;
            string message = $"'{name}' is {Numbers.Precise(arguments[index])}. It must be a finite number.";
            throw new ArgumentException($"{Problem.IdOf(Rule.ImpossibleValue)}: {message}", name);
        }
    }

    private sealed record Solved(double[] Arguments, NetworkAnalysis Analysis);
}
