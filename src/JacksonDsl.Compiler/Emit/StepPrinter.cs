using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Prints the steps of one method. A step that has a name or several uses becomes a local, and so does one whose
/// expression would grow too long to read, or too deep for the C# compiler.
/// </summary>
internal sealed class StepPrinter
{
    /// <summary>The label of the code that calls the general solver.</summary>
    public const string GeneralLabel = "General";

    private const int MostStepsInline = 8;

    private readonly Dictionary<Term, string> _locals = [];
    private readonly IReadOnlyDictionary<Term, string> _known;
    private readonly Dialect _dialect;
    private readonly StepList _steps;

    /// <param name="roots">The terms that will be printed, each once for every use.</param>
    /// <param name="steps">Their names and comments.</param>
    /// <param name="scope">The method's scope.</param>
    /// <param name="dialect">How to spell each operation.</param>
    /// <param name="known">The steps that a variable holds already.</param>
    public StepPrinter(
        IReadOnlyCollection<Term> roots,
        StepList steps,
        NameScope scope,
        Dialect dialect,
        IReadOnlyDictionary<Term, string>? known = null
    )
    {
        _steps = steps;
        _dialect = dialect;
        _known = known ?? new Dictionary<Term, string>();
        Steps = new Tape(roots, step => !_known.ContainsKey(step)).Steps;
        ChooseLocals(FindReused(roots), scope);
    }

    public Term[] Steps { get; }

    /// <summary>Declares those of the steps that are locals.</summary>
    public void Declare(CodeWriter code, IEnumerable<Term> steps)
    {
        foreach (Term step in steps)
        {
            Declare(code, step);
        }
    }

    public void DeclareAll(CodeWriter code) => Declare(code, Steps);

    /// <summary>Declares every step with its comment, and checks each guard as soon as its value is known.</summary>
    public void DeclareGuarded(CodeWriter code, Action<string[]> checkConditions) =>
        DeclareGuarded(code, Steps, _steps.Guards, guards => checkConditions(Array.ConvertAll(guards, Spell)));

    /// <summary>Declares every step, with a jump to <see cref="GeneralLabel"/> where a guard fails.</summary>
    public void DeclareOrJump(CodeWriter code) => DeclareOrJump(code, Steps, _steps.Guards, _ => GeneralLabel);

    /// <summary>The same for some steps and guards, with a label for each guard.</summary>
    public void DeclareOrJump(CodeWriter code, Term[] steps, IEnumerable<Guard> guards, Func<Guard, string> labelOf)
    {
        void Jump(Guard[] failing)
        {
            foreach (IGrouping<string, Guard> alike in failing.GroupBy(labelOf))
            {
                code.Line($"if (!({string.Join(" && ", alike.Select(Spell))}))", $"goto {alike.Key};");
            }
        }

        DeclareGuarded(code, steps, guards, Jump);
    }

    public string Print(Term term) => Operand(term).Text;

    /// <summary>The term's local, or its expression if it has none.</summary>
    public Spelled Operand(Term term)
    {
        if (_known.TryGetValue(term, out string? local) || _locals.TryGetValue(term, out local))
        {
            return new Spelled(local, Precedence.Primary);
        }

        return Expression(term);
    }

    private void DeclareGuarded(CodeWriter code, Term[] steps, IEnumerable<Guard> guards, Action<Guard[]> check)
    {
        ILookup<Term, Guard> guardsOf = guards.ToLookup(guard => guard.Value);
        foreach (Term declaredBefore in guardsOf.Select(group => group.Key).Except(steps))
        {
            check([.. guardsOf[declaredBefore]]);
        }

        foreach (Term step in steps)
        {
            if (_locals.ContainsKey(step) && _steps.Comments.TryGetValue(step, out string? comment))
            {
                code.Comment(comment);
            }

            Declare(code, step);
            if (guardsOf.Contains(step))
            {
                check([.. guardsOf[step]]);
            }
        }
    }

    private string Spell(Guard guard) => _dialect.Spell(guard, Print(guard.Value));

    private Spelled Expression(Term term) => _dialect.Spell(term, Array.ConvertAll(term.Operands, Operand));

    private void Declare(CodeWriter code, Term step)
    {
        if (_locals.TryGetValue(step, out string? local))
        {
            code.Line($"{_dialect.Type} {local} =", $"{Expression(step).Text};");
        }
    }

    private HashSet<Term> FindReused(IReadOnlyCollection<Term> roots)
    {
        HashSet<Term> used = [];
        HashSet<Term> reused = [];
        foreach (Term term in Steps.SelectMany(step => step.Operands).Concat(roots))
        {
            if (!used.Add(term))
            {
                reused.Add(term);
            }
        }

        return reused;
    }

    private void ChooseLocals(HashSet<Term> reused, NameScope scope)
    {
        Dictionary<Term, int> inlineSizes = [];
        foreach (Term step in Steps.Where(step => step.Operands.Length > 0))
        {
            int size = 1;
            foreach (Term operand in step.Operands)
            {
                if (inlineSizes.TryGetValue(operand, out int operandSize))
                {
                    size += operandSize;
                }
            }

            if (_steps.Names.ContainsKey(step) || size > MostStepsInline || reused.Contains(step))
            {
                _locals.Add(step, scope.Claim(Identifiers.Camel(NameOf(step))));
            }
            else
            {
                inlineSizes.Add(step, size);
            }
        }
    }

    /// <summary>The step's own name, or one made from that of an operand.</summary>
    private string NameOf(Term step)
    {
        if (_steps.Names.TryGetValue(step, out string? name))
        {
            return name;
        }

        foreach (Term operand in step.Operands)
        {
            if (_steps.Names.TryGetValue(operand, out string? operandName))
            {
                return operandName + "Part";
            }
        }

        return "part";
    }
}
