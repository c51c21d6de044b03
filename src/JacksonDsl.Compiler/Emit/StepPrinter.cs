using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Prints the steps of one method. A step that has a name or several uses becomes a local, and so does one whose expression
/// would grow too long to read, or too deep for the C# compiler.
/// </summary>
internal sealed class StepPrinter
{
    private const int MostStepsInline = 8;

    private readonly Dictionary<Term, string> _locals = [];
    private readonly Dialect _dialect;
    private readonly StepList _steps;

    /// <param name="roots">The terms that will be printed, each once for every use.</param>
    /// <param name="steps">Their names and comments.</param>
    /// <param name="scope">The method's scope.</param>
    /// <param name="dialect">How to spell each operation.</param>
    public StepPrinter(IReadOnlyCollection<Term> roots, StepList steps, NameScope scope, Dialect dialect)
    {
        (_steps, _dialect) = (steps, dialect);
        Steps = new Tape(roots).Steps;
        ILookup<Term, Term> uses = Steps.SelectMany(step => step.Operands).Concat(roots).ToLookup(term => term);
        Dictionary<Term, int> inlineSizes = [];
        foreach (Term step in Steps.Where(step => step.Operands.Length > 0))
        {
            int size =
                1
                + step.Operands.Sum(operand => inlineSizes.TryGetValue(operand, out int operandSize) ? operandSize : 0);
            bool isNamed = steps.Names.TryGetValue(step, out string? name);
            if (isNamed || size > MostStepsInline || uses[step].Skip(1).Any())
            {
                _locals.Add(step, scope.Claim(Identifiers.Camel(name ?? NameAfter(step))));
            }
            else
            {
                inlineSizes.Add(step, size);
            }
        }
    }

    public Term[] Steps { get; }

    /// <summary>Declares the step, if it is a local.</summary>
    public void Declare(CodeWriter code, Term step, bool withComment = false)
    {
        if (_locals.TryGetValue(step, out string? local))
        {
            if (withComment && _steps.Comments.TryGetValue(step, out string? comment))
            {
                code.Comment(comment);
            }

            code.Line($"{_dialect.Type} {local} = {_dialect.Spell(step, Operand).Text};");
        }
    }

    public void Declare(CodeWriter code, Func<Term, bool>? includes = null)
    {
        foreach (Term step in Steps.Where(step => includes?.Invoke(step) != false))
        {
            Declare(code, step);
        }
    }

    /// <summary>Declares every step and checks each guard as soon as its value is known.</summary>
    public void DeclareGuarded(CodeWriter code, Action<IEnumerable<string>> check)
    {
        ILookup<Term, Guard> guards = _steps.Guards.ToLookup(guard => guard.Value);
        foreach (Term step in Steps)
        {
            Declare(code, step, withComment: true);
            if (guards.Contains(step))
            {
                check(guards[step].Select(guard => _dialect.Spell(guard, Print(step))));
            }
        }
    }

    public string Print(Term term) => Operand(term).Text;

    public Spelled Operand(Term term) =>
        _locals.TryGetValue(term, out string? local) ? new(local, Precedence.Primary) : _dialect.Spell(term, Operand);

    private string NameAfter(Term step)
    {
        string? basis = step
            .Operands.Select(operand => _steps.Names.TryGetValue(operand, out string? name) ? name : null)
            .FirstOrDefault(name => name is not null);
        return basis is null ? "part" : basis + "Part";
    }
}
