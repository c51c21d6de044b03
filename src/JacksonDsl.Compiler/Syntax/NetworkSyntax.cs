using JacksonDsl.Compiler.Text;
using JacksonDsl.Model;

namespace JacksonDsl.Compiler.Syntax;

/// <summary>
/// The declarations of one network, from a file or from attributes, sorted by kind. It never changes.
/// </summary>
internal sealed class NetworkSyntax
{
    private readonly HeaderDeclaration _header;
    private readonly List<ValueDeclaration> _values = [];
    private readonly List<NodeDeclaration> _nodes = [];
    private readonly List<NodeDeclaration> _classLines = [];
    private readonly List<ClassDeclaration> _classes = [];
    private readonly List<SourceDeclaration> _sources = [];
    private readonly List<RouteDeclaration> _routes = [];
    private readonly List<RequirementDeclaration> _requirements = [];
    private readonly List<ObjectiveDeclaration> _objectives = [];

    /// <param name="fallbackName">The network's name, unless a header gives one.</param>
    /// <param name="fallbackHeader">Where the network is declared, unless there is a header.</param>
    /// <param name="declarations">The declarations, in the order written.</param>
    /// <param name="damage">What errors may have hidden.</param>
    public NetworkSyntax(
        string fallbackName,
        SourceSpan fallbackHeader,
        IEnumerable<Declaration> declarations,
        Damage damage
    )
    {
        _header = new HeaderDeclaration(fallbackHeader, Documentation: null);
        foreach (Declaration declaration in declarations)
        {
            switch (declaration)
            {
                case RouteDeclaration route:
                    _routes.Add(route);
                    break;
                case RouteChainDeclaration chain:
                    _routes.AddRange(chain.Routes);
                    break;
                case BalancedDeclaration balanced:
                    _routes.AddRange(balanced.Ways.OfType<RouteDeclaration>());
                    _sources.AddRange(balanced.Ways.OfType<SourceDeclaration>());
                    break;
                case NodeDeclaration { Class: null } node:
                    _nodes.Add(node);
                    break;
                case NodeDeclaration line:
                    _classLines.Add(line);
                    break;
                case ClassDeclaration jobClass:
                    _classes.Add(jobClass);
                    break;
                case ArrivalsDeclaration arrivals:
                    Arrivals = arrivals.Value;
                    break;
                case SourceDeclaration source:
                    _sources.Add(source);
                    break;
                case ValueDeclaration value:
                    _values.Add(value);
                    break;
                case RequirementDeclaration requirement:
                    _requirements.Add(requirement);
                    break;
                case ObjectiveDeclaration objective:
                    _objectives.Add(objective);
                    break;
                case HeaderDeclaration header:
                    _header = header;
                    break;
                case UnitDeclaration unit:
                    Unit = unit.Unit;
                    break;
                case PopulationDeclaration population:
                    Population = population.Value;
                    break;
                case ReferenceDeclaration reference:
                    Reference = reference.Node;
                    break;
                default:
                    throw new ArgumentException($"Unknown declaration {declaration.GetType()}.", nameof(declarations));
            }
        }

        Name = _header.Name ?? fallbackName;
        Declarations = declarations;
        Damage = damage;
    }

    public IEnumerable<Declaration> Declarations { get; }

    public Damage Damage { get; }

    public bool IsTruncated => Damage.IsTruncated;

    public string Name { get; }

    /// <summary>Where a diagnostic about the whole network points.</summary>
    public SourceSpan Header => _header.Span;

    public string? Namespace => _header.Namespace;

    public string? Documentation => _header.Documentation;

    public bool IsInternal => _header.IsInternal;

    public bool IsClosed => _header.IsClosed;

    public TimeUnit? Unit { get; }

    public Expression? Population { get; }

    public Name? Reference { get; }

    public Expression? Arrivals { get; }

    public IReadOnlyList<ValueDeclaration> Values => _values;

    public IReadOnlyList<NodeDeclaration> Nodes => _nodes;

    /// <summary>The <c>node N[C]</c> lines.</summary>
    public IReadOnlyList<NodeDeclaration> ClassLines => _classLines;

    public IReadOnlyList<ClassDeclaration> Classes => _classes;

    public IReadOnlyList<SourceDeclaration> Sources => _sources;

    public IReadOnlyList<RouteDeclaration> Routes => _routes;

    public IReadOnlyList<RequirementDeclaration> Requirements => _requirements;

    public IReadOnlyList<ObjectiveDeclaration> Objectives => _objectives;

    /// <summary>A truncated copy, without one declaration and the later ones of its kind.</summary>
    public NetworkSyntax CutFrom<T>(T firstDropped)
        where T : Declaration
    {
        List<Declaration> kept = [];
        bool isPastCut = false;
        foreach (Declaration declaration in Declarations)
        {
            isPastCut |= ReferenceEquals(declaration, firstDropped);
            if (!isPastCut || declaration is not T)
            {
                kept.Add(declaration);
            }
        }

        return new NetworkSyntax(Name, Header, kept, new Damage(Damage.Broken, isTruncated: true));
    }
}
