using JacksonDsl.Compiler.Lowering;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Emit;

/// <summary>
/// Writes <c>Check</c>. Where all the requirements are on exact means, it tests them on the unrolled result, and needs
/// the general solver only to word a failure.
/// </summary>
internal sealed class CheckEmitter(ClassModel model, CodeWriter code)
{
    private const string UnmetRequirements =
        $"global::System.Collections.Generic.IReadOnlyList<{CSharpText.Library}UnmetRequirement>";

    private readonly Requirement[] _requirements = model.Definition.Requirements;

    private Term[] Sides =>
        [.. _requirements.SelectMany(requirement => new[] { requirement.Value.Term, requirement.Limit.Term })];

    public void Emit()
    {
        code.Summary("The requirements that fail with these arguments.");
        model.DocumentParameters(code);
        UnsolvedMark.Emit(model, code);
        string header = $"{model.Target.Accessibility} static {UnmetRequirements} Check";
        using (code.OpenMethod(header, model.OptionalDeclarations))
        {
            bool isUnrolled = CanUnroll();
            if (isUnrolled)
            {
                EmitTests();
            }

            if (!isUnrolled || _requirements.Length > 0)
            {
                code.Gap();
                string arguments = CSharpText.DoubleArray(model.Arguments);
                code.List($"return {model.SolverClass.Definition}.Check(", [arguments], ");");
            }
        }
    }

    /// <summary>A later figure's member may have had to yield its name.</summary>
    private bool HasMember(Query query)
    {
        if (query.Figure is not { } figure)
        {
            return false;
        }

        // The general solver words the refusal of a time at a pair that no job reaches.
        Subject subject = query.Subject;
        if (subject.HasNode && subject.HasClass && PairFigures.NeedsVisit(figure))
        {
            return model.Definition.Topology.Classes!.FindPair(subject.Node, subject.Class) != ClassTopology.NoPair;
        }

        return subject.HasNode || FrozenNames.OfAnalysis.Contains(Identifiers.Pascal(figure.Name));
    }

    private bool CanUnroll()
    {
        if (model.Unrolled is null)
        {
            return false;
        }

        bool isSmall = new Tape(Sides).Steps.Length + _requirements.Length <= Lowerer.MostSteps;
        return isSmall && _requirements.SelectMany(requirement => requirement.Excess.Asked).All(HasMember);
    }

    private void EmitTests()
    {
        string allMet = $"return {CSharpText.Formulas}.AllMet();";
        NameScope scope = model.Scope.Inner();
        string analysis = scope.Claim("analysis");
        Term[] sides = Sides;
        bool readsResults = Array.Exists(sides, side => side.UsesResults);
        string call = model.Member("Analyze") + "(";
        code.List(readsResults ? $"Analysis {analysis} = {call}" : call, model.Arguments, ");");
        if (_requirements.Length == 0)
        {
            code.Line(allMet);
            return;
        }

        var dialect = new ScalarDialect(model) { SpellResult = step => SpellFigure(step, analysis) };
        var printer = new StepPrinter(sides, new StepList(model.Unrolled!.Steps.Terms), scope, dialect);
        printer.DeclareAll(code);
        string areMet = scope.Claim("areMet");

        // With classes a result can be approximate, and then the general solver says which verdicts are in doubt.
        bool mayBeInDoubt = readsResults && model.Definition.Classes is not null;
        code.Line(mayBeInDoubt ? $"bool {areMet} = {analysis}.IsExact;" : $"bool {areMet} = true;");
        foreach (Requirement requirement in _requirements)
        {
            string[] both = [printer.Print(requirement.Value.Term), printer.Print(requirement.Limit.Term)];
            code.List($"{areMet} &= {CSharpText.Formulas}.Is{requirement.Comparison}(", both, ");");
        }

        code.Line($"if ({areMet})", allMet);
    }

    private Spelled SpellFigure(Term step, string analysis)
    {
        Query query = model.Definition.Queries[step.Index];
        string owner = analysis;
        if (query.Subject.HasClass)
        {
            owner += "." + model.JobClasses!.Properties[query.Subject.Class];
        }

        if (query.Subject.HasNode)
        {
            owner += "." + model.NodeProperties[query.Subject.Node];
        }

        string figure = $"{owner}.{Identifiers.Pascal(query.Figure!.Name)}";
        if (query.IsFlag)
        {
            return new Spelled($"{figure} ? 1.0 : 0.0", Precedence.Conditional);
        }

        return new Spelled(figure, Precedence.Primary);
    }
}
