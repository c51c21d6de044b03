using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Model.Classes;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Binding;

/// <summary>Binds sources and routes, and notes the gaps that errors leave among them.</summary>
internal sealed class LinkBinder(BindingContext context)
{
    public static readonly Expectation ArrivalRate = new(
        Dimension.Rate,
        "An arrival rate",
        "For a time between arrivals, write its reciprocal, as in 1/20ms."
    );

    private static readonly Expectation ArrivalScv = new(Dimension.Number, "'scv'");
    private static readonly Expectation Probability = new(Dimension.Number, "A probability");

    private readonly ExpressionBinder _binder = context.For(ExpressionRole.Fixed);
    private readonly Gaps _gaps = new();
    private readonly List<BoundSource> _sources = [];
    private readonly List<BoundRoute> _routes = [];
    private readonly LinkRules _rules = new();
    private readonly Dictionary<ClassMention, int?> _classes = [];
    private readonly List<BoundSource> _signals = [];
    private readonly Dictionary<BalancerSyntax, BoundBalancer> _balancers = [];
    private SourceSpan _previousTarget;
    private SourceSpan _previousStart;

    public BoundLinks Bind(NetworkSyntax syntax)
    {
        NoteDamage(syntax.Damage);
        foreach (SourceDeclaration source in syntax.Sources)
        {
            if (source.IsSignal)
            {
                BindSignalSource(source);
            }
            else
            {
                BindSource(source);
            }
        }

        _routes.Capacity = syntax.Routes.Count;
        foreach (RouteDeclaration route in syntax.Routes)
        {
            BindRoute(route);
        }

        return new BoundLinks(_sources, _routes, _gaps) { Signals = _signals };
    }

    private void NoteDamage(Damage damage)
    {
        _gaps.HasLostRows = damage.IsTruncated;
        _gaps.HasLostSources = damage.MayUse(Keywords.Source.Name);
        _gaps.HasLostLinks = damage.IsTruncated || damage.LinkedWords.Count > 0;
        foreach (string word in damage.LinkedWords)
        {
            if (context.Symbols.FindNode(word) is { } node)
            {
                _gaps.Rows.Add(node.Index);
            }
        }
    }

    private void BindSource(SourceDeclaration source)
    {
        Term? BindRate() => _binder.Bind(source.Rate, ArrivalRate);
        Term? BindScv() => source.Scv is null ? null : _binder.Bind(source.Scv, ArrivalScv);

        BoundBalancer? balancer = BindOnce(source.Balancer, BindRate, BindScv);
        Term? rate = balancer is null ? BindRate() : balancer.Part;
        Term? scv = balancer is null ? BindScv() : balancer.Scv;
        int? target = Resolve(source.Target);
        int? sourceClass = ResolveClassOf(source);
        if (target is not { } node || sourceClass is not { } jobClass)
        {
            _gaps.HasLostSources = true;
            _gaps.HasLostLinks = true;
        }
        else if (balancer is not null || CheckUnique(source, new Pair(node, jobClass)))
        {
            _sources.Add(
                new BoundSource(source, node, rate ?? context.Terms.One, scv ?? context.Terms.One, jobClass)
                {
                    Balancer = balancer?.Balancer,
                }
            );
        }
    }

    private void BindSignalSource(SourceDeclaration source)
    {
        if (source.Balancer is not null || source.Class is not null || source.Scv is not null)
        {
            RejectSignal(source, source.Span);
            return;
        }

        Term rate = _binder.Bind(source.Rate, ArrivalRate) ?? context.Terms.One;
        if (Resolve(source.Target) is not { } node)
        {
            return;
        }

        if (_rules.TryAddSignalSource(node))
        {
            _signals.Add(new BoundSource(source, node, rate, context.Terms.One));
        }
        else
        {
            context.Diagnostics.ReportDuplicateSource(source);
        }
    }

    /// <summary>The ways of a balancer share one statement, which gets one error.</summary>
    private void RejectSignal(Declaration link, SourceSpan span)
    {
        context.MarkUsed(link);
        if (span != _previousTarget)
        {
            context.Diagnostics.ReportBadSignal(span);
        }

        _previousTarget = span;
        _gaps.HasLostLinks = true;
        _gaps.HasLostRows = true;
    }

    /// <summary>The ways of a balancer share its expressions, and each takes an equal part.</summary>
    private BoundBalancer? BindOnce(BalancerSyntax? syntax, Func<Term?> bindWhole, Func<Term?>? bindScv = null)
    {
        if (syntax is null)
        {
            return null;
        }

        if (!_balancers.TryGetValue(syntax, out BoundBalancer? bound))
        {
            int ways = syntax.Ways.Count;
            Term? part = bindWhole() is { } whole ? context.Terms.Divide(whole, context.Terms.Constant(ways)) : null;
            bound = new BoundBalancer(new Balancer(_balancers.Count, syntax.Rule, ways), part, bindScv?.Invoke());
            _balancers.Add(syntax, bound);
        }

        return bound;
    }

    private int? ResolveClassOf(SourceDeclaration source)
    {
        if (source.Class is null && context.Symbols.Classes.Count > 0)
        {
            context.Diagnostics.ReportSourceWithoutClass(source.Target, context.Symbols.Classes);
            return null;
        }

        return Resolve(source.Class);
    }

    /// <summary>Null after an error. The routes of a chain share a mention, which must be reported once.</summary>
    private int? Resolve(ClassMention? mention)
    {
        if (mention is null)
        {
            return Pair.NoClass;
        }

        if (!_classes.TryGetValue(mention, out int? index))
        {
            index = context.Symbols.ResolveClass(mention.Name, context.Diagnostics);
            _classes.Add(mention, index);
        }

        return index;
    }

    private void BindRoute(RouteDeclaration syntax)
    {
        if (
            syntax.IsSignal
            && (syntax.Balancer is not null || syntax.ToClass is not null || syntax.To.Is(Keywords.Exit))
        )
        {
            RejectSignal(syntax, syntax.Span);
            return;
        }

        bool isRest = IsRest(syntax.Probability);
        BoundBalancer? balancer = syntax.Balancer is null ? null : BindBalancer(syntax);
        Term? probability = balancer is null ? BindProbability(syntax.Probability) : balancer.Part;
        int? start = ResolveStart(syntax.From);
        int? end = syntax.To.Is(Keywords.Exit) ? Route.Exit : Resolve(syntax.To);
        int? startClass = Resolve(syntax.FromClass);
        int? endClass = Resolve(syntax.ToClass);
        _previousTarget = syntax.To.Span;
        _previousStart = syntax.From.Span;
        if (start is not { } from)
        {
            _gaps.HasLostLinks = true;
            _gaps.HasLostRows = true;
            _gaps.HasLostSources = true;
            return;
        }

        if (end is not { } to || startClass is not { } fromClass || endClass is not { } toClass)
        {
            _gaps.HasLostLinks = true;
            _gaps.Rows.Add(from);
            return;
        }

        var route = new BoundRoute(syntax, new Route(from, to, isRest), probability ?? context.Terms.Zero)
        {
            FromClass = fromClass,
            ToClass = toClass,
            Balancer = balancer?.Balancer,
        };
        if (!CheckUnique(syntax, route.Outline))
        {
            _gaps.HasLostLinks |= isRest;
            _gaps.Rows.Add(from);
            return;
        }

        if (probability is null)
        {
            _gaps.Rows.Add(from);
        }

        _routes.Add(route);
    }

    /// <summary>Reports a second source at a node, and returns whether this one is the first.</summary>
    private bool CheckUnique(SourceDeclaration syntax, Pair target)
    {
        if (!_rules.TryAddSource(target))
        {
            context.Diagnostics.ReportDuplicateSource(syntax);
            return false;
        }

        return true;
    }

    /// <summary>
    /// Reports a second route between two nodes or a second <c>rest</c>, and returns false for those.
    /// </summary>
    private bool CheckUnique(RouteDeclaration syntax, OutlinedRoute route)
    {
        RouteConflict conflict = _rules.TryAddRoute(route);
        if (conflict == RouteConflict.SameEnds)
        {
            context.Diagnostics.ReportDuplicateRoute(syntax);
        }
        else if (conflict == RouteConflict.SecondRest)
        {
            context.Diagnostics.ReportDuplicateRest(syntax);
        }

        return conflict == RouteConflict.None;
    }

    private static bool IsRest(Expression? probability) => probability?.IsWord(Keywords.Rest) == true;

    private BoundBalancer? BindBalancer(RouteDeclaration route) =>
        BindOnce(route.Balancer, () => BindProbability(route.Probability));

    private Term? BindProbability(Expression? probability)
    {
        if (IsRest(probability))
        {
            return context.Terms.Zero;
        }

        return probability is null ? context.Terms.One : _binder.Bind(probability, Probability);
    }

    private int? ResolveStart(Name name)
    {
        // In a chain one name ends a route and starts the next, and must be reported once. So must the
        // start of a balancer's ways.
        if (name.Span == _previousTarget || name.Span == _previousStart)
        {
            return context.Symbols.FindNode(name.Text)?.Index;
        }

        // A node's routes mostly stand together, which saves looking it up.
        if (_routes is [.., var last] && last.Syntax.From.Text == name.Text)
        {
            return last.Route.From;
        }

        return Resolve(name);
    }

    private int? Resolve(Name name) => context.Symbols.ResolveNode(name, context.Diagnostics);

    private sealed record BoundBalancer(Balancer Balancer, Term? Part, Term? Scv);
}
