using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Queries;

namespace JacksonDsl.Compiler.Binding;

/// <summary>What a name means in each role.</summary>
internal sealed partial class ExpressionBinder
{
    private BoundValue JobsPresent => new(Terms.Indexed(Op.Jobs, 0), Dimension.Bare);

    private static Figure? FindNetworkResult(Name name) =>
        Figures.OwnedBy(new Subject(Subject.WholeNetwork, "")).Find(name.Text);

    /// <summary>Whether a declared name of this spelling could also mean the network's result.</summary>
    private static bool IsNetworkResult(Name name) => FindNetworkResult(name) is { YieldsToNames: false };

    private BoundValue? BindName(NameExpression expression)
    {
        Name name = expression.Name;
        if (context.Symbols.FindValue(name.Text) is { } symbol)
        {
            return BindDeclared(name, symbol);
        }

        bool looksLikeResult = role == ExpressionRole.Query && (name.Is(Keywords.Jobs) || name.Is(Bottleneck));
        if (FindNetworkResult(name) is not null || looksLikeResult)
        {
            return CheckRole(BindNetworkFigure(name), name.Span);
        }

        if (name.Is(Keywords.Jobs))
        {
            return CheckRole(JobsPresent, name.Span);
        }

        ReportMeaningless(expression);
        return null;
    }

    private BoundValue? BindDeclared(Name name, ValueSymbol symbol)
    {
        symbol.IsUsed = true;
        if (role == ExpressionRole.Formula && name.Is(Keywords.Jobs))
        {
            Diagnostics.ReportAmbiguousJobs(name, symbol.Name);
            return null;
        }

        if (role == ExpressionRole.Query && IsNetworkResult(name))
        {
            Diagnostics.ReportAmbiguousResult(name);
            return null;
        }

        return CheckRole(symbol.Value, name.Span);
    }

    private BoundValue? BindMember(MemberExpression member)
    {
        if (BindOwner(member) is not { } owner)
        {
            return null;
        }

        bool isJobs = member.Member.Is(Keywords.Jobs);
        if (isJobs && owner.Node == node && !owner.HasClass)
        {
            return CheckRole(JobsPresent, member.Span);
        }

        if (role == ExpressionRole.Query || (role == ExpressionRole.Definition && !isJobs))
        {
            return BindResult(member, owner);
        }

        ReportMisplacedResult(member.Span);
        return null;
    }

    /// <summary>Passes a value on, unless it uses results or <c>jobs</c> in a role that may not.</summary>
    private BoundValue? CheckRole(BoundValue? value, SourceSpan span)
    {
        if (value?.Term is not { } term || role == ExpressionRole.Definition)
        {
            return value;
        }

        if (term.UsesResults && role != ExpressionRole.Query)
        {
            ReportMisplacedResult(span);
            return null;
        }

        if (term.UsesJobs && role != ExpressionRole.Formula)
        {
            ReportMisplacedJobs(span);
            return null;
        }

        return value;
    }

    private void ReportMisplacedResult(SourceSpan span)
    {
        if (role == ExpressionRole.QueryArgument)
        {
            Diagnostics.ReportResultInQueryArgument(span);
        }
        else
        {
            Diagnostics.ReportDependsOnState(span);
        }
    }

    private void ReportMisplacedJobs(SourceSpan span)
    {
        switch (role)
        {
            case ExpressionRole.Service:
                Diagnostics.ReportJobsWithoutUpTo(span);
                break;
            case ExpressionRole.Fixed:
                Diagnostics.ReportDependsOnQueue(span);
                break;
            case ExpressionRole.Query or ExpressionRole.QueryArgument:
                Diagnostics.ReportJobsInQuery(span);
                break;
            default:
                throw new InvalidOperationException($"No message says why {role} cannot use 'jobs'.");
        }
    }

    private void ReportMeaningless(NameExpression expression)
    {
        Name name = expression.Name;
        if (name.Is(Keywords.Rest))
        {
            Diagnostics.ReportMisplacedRest(name.Span);
        }
        else if (name.Is(Keywords.Infinite))
        {
            Diagnostics.ReportMisplacedInfinite(name.Span);
        }
        else if (!context.Symbols.IsExcused(name) && !Diagnostics.IsFull)
        {
            ReportUnknown(expression);
        }
    }

    private void ReportUnknown(NameExpression expression)
    {
        Name name = expression.Name;
        if (expression.FollowsSlash && Units.IsAmbiguous(name))
        {
            Diagnostics.ReportAmbiguousM(name.Span);
            return;
        }

        IEnumerable<string> declared = context.Symbols.Values.Select(symbol => symbol.Name.Text);
        string? nearest = Spelling.Nearest(name.Text, declared.Concat(BuiltInNames()));
        if (nearest is not null)
        {
            context.Symbols.FindValue(nearest)?.IsUsed = true;
        }

        Diagnostics.ReportUnknownValue(name, AdviseOnUnknown(name, nearest));
    }

    private Advice AdviseOnUnknown(Name name, string? nearest)
    {
        if (TimeUnit.Find(name.Text) is not null)
        {
            return new Advice($"A unit follows only a number, as in '(a + b) * 1/{name}'.");
        }

        if (context.Symbols.FindNode(name.Text) is not null)
        {
            return new Advice($"'{name}' is a node; a result of it is written like '{name}.utilization'.");
        }

        if (context.Symbols.FindClass(name.Text) is not null)
        {
            return new Advice($"'{name}' is a class; a result of it is written like '{name}.responseTime'.");
        }

        if (role == ExpressionRole.Query && Figures.OfNode.Find(name.Text) is not null)
        {
            return new Advice($"That is a result of a node: write 'Node.{name}'.");
        }

        if (nearest is not null)
        {
            return Spelling.Offer(name.Text, name.Span, nearest);
        }

        return new Advice($"Declare it, as in 'param {name} = 1'.");
    }

    private string[] BuiltInNames() =>
        role switch
        {
            ExpressionRole.Formula => [Keywords.Jobs.Name],
            ExpressionRole.Query =>
            [
                .. Figures.OfNetwork.Select(figure => figure.Name),
                LossFigures.OfNetwork.Name,
                Keywords.Stable.Name,
            ],
            _ => [Keywords.Rest.Name, Keywords.Infinite.Name],
        };
}
