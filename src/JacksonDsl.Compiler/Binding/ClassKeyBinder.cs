using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Compiler.Binding;

/// <summary>A class with the values of its keys.</summary>
internal sealed record BoundClass(OutlinedClass Outline, Term? Population, Term? Arrivals, Expression? WrittenArrivals);

/// <summary>Binds what each class says of itself. A network without classes says the same in statements.</summary>
internal sealed class ClassKeyBinder(NetworkSyntax syntax, BindingContext context)
{
    private readonly ExpressionBinder _numbers = context.For(ExpressionRole.Fixed);

    public List<BoundClass> Bind()
    {
        if (context.Symbols.Classes.Count == 0)
        {
            return [BindUnnamed()];
        }

        RejectStatement(syntax.Population, syntax.Population?.Span, Keywords.Population);
        RejectStatement(syntax.Arrivals, syntax.Arrivals?.Span, Keywords.Arrivals);
        RejectStatement(value: null, syntax.Reference?.Span, Keywords.Reference);
        List<BoundClass> classes = [.. context.Symbols.Classes.Select(symbol => Bind(symbol.Declaration))];
        CheckHeader(classes);
        return classes;
    }

    private BoundClass BindUnnamed()
    {
        (Term population, int reference) = new PopulationBinder(syntax, context).Bind();
        var outline = new OutlinedClass("")
        {
            HasPopulation = syntax.IsClosed,
            Reference = syntax.Reference is null ? Topology.NoReference : reference,
            HasArrivals = syntax.Arrivals is not null,
        };
        return new BoundClass(outline, population, BindValue(syntax.Arrivals, ClassKeys.Arrivals), syntax.Arrivals);
    }

    private BoundClass Bind(ClassDeclaration declaration)
    {
        CheckKeyNames(declaration);
        Expression? population = declaration.ValueOf(ClassKeys.Population);
        Expression? arrivals = declaration.ValueOf(ClassKeys.Arrivals);
        Expression? reference = declaration.ValueOf(ClassKeys.Reference);
        if (reference is not null && population is null && declaration.IsComplete)
        {
            context.Diagnostics.ReportReferenceWithoutPopulation(declaration.Name, reference.Span);
        }

        var outline = new OutlinedClass(declaration.Name.Text)
        {
            HasPopulation = population is not null,
            Reference = BindReference(reference) ?? Topology.NoReference,
            HasArrivals = arrivals is not null,
        };
        return new BoundClass(
            outline,
            BindValue(population, ClassKeys.Population),
            BindValue(arrivals, ClassKeys.Arrivals),
            arrivals
        );
    }

    private void CheckKeyNames(ClassDeclaration declaration)
    {
        HashSet<NodeKey> given = [];
        foreach (KeySyntax written in declaration.Keys)
        {
            if (ClassKeys.Named(written.Name.Text) is not { } key)
            {
                context.MarkUsed(written.Value);
                context.Diagnostics.ReportUnknownClassKey(declaration.Name, written.Name);
            }
            else if (!given.Add(key))
            {
                context.MarkUsed(written.Value);
                context.Diagnostics.ReportDuplicateKey(declaration.Name, written.Name);
            }
        }
    }

    private Term? BindValue(Expression? value, NodeKey key) =>
        value is null ? null : _numbers.Bind(value, key.Value) ?? context.Terms.One;

    private int? BindReference(Expression? value)
    {
        if (value is NameExpression node)
        {
            return context.Symbols.ResolveNode(node.Name, context.Diagnostics);
        }

        if (value is not (null or ErrorExpression))
        {
            context.MarkUsed(value);
            context.Diagnostics.ReportReferenceNotANode(value.Span);
        }

        return null;
    }

    private void RejectStatement(Expression? value, SourceSpan? span, Keyword keyword)
    {
        if (value is not null)
        {
            context.MarkUsed(value);
        }

        if (span is not null)
        {
            context.Diagnostics.ReportBelongsToClass(span.Value, keyword, context.Symbols.Classes[0].Name);
        }
    }

    /// <summary>A closed network has only closed chains, and any other has at least one open chain.</summary>
    private void CheckHeader(List<BoundClass> classes)
    {
        bool isUnsure = syntax.Damage.Broken.Count > 0 || syntax.Population is not null || syntax.Arrivals is not null;
        if (isUnsure || syntax.IsTruncated)
        {
            return;
        }

        SourceSpan? firstArrivals = syntax.Sources.FirstOrDefault(source => !source.IsSignal)?.Span;
        firstArrivals ??= classes.Find(each => each.WrittenArrivals is not null)?.WrittenArrivals!.Span;
        bool hasPopulation = classes.Exists(each => each.Outline.HasPopulation);
        if (syntax.IsClosed && firstArrivals is not null)
        {
            context.Diagnostics.ReportArrivalsInClosed(firstArrivals.Value);
        }
        else if (syntax.IsClosed && !hasPopulation)
        {
            context.Diagnostics.ReportNoClassHasPopulation(syntax, context.Symbols.Classes[0].Name);
        }
        else if (!syntax.IsClosed && hasPopulation && firstArrivals is null)
        {
            context.Diagnostics.ReportOnlyClosedClasses(syntax);
        }
    }
}
