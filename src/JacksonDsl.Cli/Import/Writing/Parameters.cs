using JacksonDsl.Cli.Import.Drafts;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>
/// Makes parameters of the populations, the arrival rates and what the what-if varies, and words their uses.
/// </summary>
internal sealed class Parameters
{
    private readonly Draft _draft;
    private readonly DraftNames _names;
    private readonly Literals _literals;
    private readonly WhatIf? _whatIf;
    private readonly NameTable _table = new();
    private readonly Dictionary<DraftClass, string> _customers = [];
    private readonly Dictionary<DraftClass, string> _rates = [];

    public Parameters(Draft draft, DraftNames names, Literals literals, Instant instant)
    {
        _draft = draft;
        _names = names;
        _literals = literals;
        _whatIf = draft.WhatIf;
        foreach (DraftClass jobClass in draft.Classes)
        {
            if (jobClass.Rate is { } rate)
            {
                string name = IsOnlyClass ? "arrivalRate" : _table.ClaimCamelCase(names[jobClass], "rate");
                _rates[jobClass] = Declare(name, literals.Rate(rate));
            }
            else if (HasOwnPopulation(jobClass))
            {
                _customers[jobClass] = DeclareCustomers(jobClass);
            }
        }

        if (_whatIf is not null)
        {
            Swept = DeclareSwept(_whatIf, instant);
        }
    }

    public List<string> Lines { get; } = [];

    /// <summary>The parameter that the what-if varies.</summary>
    public string? Swept { get; }

    private bool IsOnlyClass => _draft.Classes.Count == 1;

    /// <summary>A count at a node, as its parameter and range if the what-if varies it.</summary>
    public Count CountOf(Varied varied, DraftNode node, double value) =>
        _whatIf?.Varied == varied && _whatIf.Node == node
            ? new Count(
                Swept!,
                Math.Min(value, _whatIf.Values.Least),
                Math.Max(value, _whatIf.Values.Most),
                IsSwept: true
            )
            : new Count(double.IsInfinity(value) ? "infinite" : Literals.Number(value), value, value);

    public string PopulationOf(DraftClass owner)
    {
        IEnumerable<DraftClass> chain = _draft.Classes.Where(jobClass => jobClass.Owner == owner.Index);
        string sum = string.Join(" + ", chain.Where(_customers.ContainsKey).Select(jobClass => _customers[jobClass]));
        if (!IsFactorOn(Varied.Customers))
        {
            return sum;
        }

        return sum.Contains('+', StringComparison.Ordinal)
            ? $"floor({Swept} * ({sum}) + 0.5)"
            : $"floor({Swept} * {sum} + 0.5)";
    }

    public string RateOf(DraftClass jobClass) =>
        IsFactorOn(Varied.Rate) ? $"{Swept} * {_rates[jobClass]}" : _rates[jobClass];

    /// <summary>Whether the service time of a class at a node is a parameter of its own.</summary>
    public bool HasOwnTime(DraftNode node, int jobClass) =>
        _whatIf is { Varied: Varied.Time or Varied.Demand } && _whatIf.Node == node && _whatIf.Class?.Index == jobClass;

    /// <summary>The service time as an expression, if the what-if varies it.</summary>
    public string? FindTime(DraftNode node, int jobClass)
    {
        if (_whatIf is not { Varied: Varied.Time or Varied.Demand } || _whatIf.Node != node)
        {
            return null;
        }

        Visit visit = node.Visits[jobClass];
        if (_whatIf.Class is null)
        {
            return $"{Swept} * {(visit.Time > 0 ? _literals.Time(visit.Time) : Instant.Name)}";
        }

        if (_whatIf.Class.Index != jobClass)
        {
            return null;
        }

        return CountInSweptTime(visit) is var count and not 1 ? $"{Swept} / {Literals.Decimal(count)}" : Swept;
    }

    /// <summary>A count that is used inside a function is whole only if it says so.</summary>
    private static string Whole(double count) => $"{Literals.Number(count)}, whole";

    private double CountInSweptTime(Visit visit) => _whatIf!.Varied == Varied.Demand ? visit.Count!.Value : 1;

    private bool IsFactorOn(Varied varied) => _whatIf?.Varied == varied && _whatIf.Class is null;

    /// <summary>A class that only others turn into needs no parameter.</summary>
    private bool HasOwnPopulation(DraftClass jobClass)
    {
        if (jobClass.Owner is null)
        {
            return false;
        }

        bool isSwept =
            _whatIf?.Varied == Varied.Mix || (_whatIf?.Varied == Varied.Customers && _whatIf.Class == jobClass);
        bool isEmptyChain = !_draft.Classes.Any(other => other.Owner == jobClass.Owner && other.Customers > 0);
        return jobClass.Customers > 0 || isSwept || (isEmptyChain && jobClass.Owner == jobClass.Index);
    }

    private string DeclareCustomers(DraftClass jobClass)
    {
        // In a mix, the other class has what the swept one leaves of the total.
        bool takesRest = _whatIf?.Varied == Varied.Mix && _whatIf.Class != jobClass;
        string name = IsOnlyClass || takesRest ? "customers" : _table.ClaimCamelCase(_names[jobClass], "customers");
        double count = (jobClass.Customers ?? 0) + (takesRest ? _whatIf!.Class!.Customers ?? 0 : 0);
        return Declare(name, IsFactorOn(Varied.Customers) ? Whole(count) : Literals.Number(count));
    }

    private string DeclareSwept(WhatIf whatIf, Instant instant)
    {
        switch (whatIf)
        {
            case { Varied: Varied.Servers, Node: { } node }:
                string servers = node.Room is null ? Literals.Number(node.Servers) : Whole(node.Room.Servers);
                return Declare(_table.ClaimCamelCase(_names[node], "servers"), servers);
            case { Varied: Varied.Capacity, Node: { Room: { } room } node }:
                return Declare(_table.ClaimCamelCase(_names[node], "capacity"), Whole(room.Capacity));
            case { Varied: Varied.Time or Varied.Demand, Node: { } node, Class: { } jobClass }:
                return DeclareTime(node, jobClass, instant);
            case { Varied: Varied.Mix, Class: { } jobClass }:
                DraftClass other = _customers.Keys.Single(each => each != jobClass);
                _customers[other] += $" - {_customers[jobClass]}";
                return _customers[jobClass];
            case { Varied: Varied.Customers, Class: { } jobClass }:
                return _customers[jobClass];
            case { Varied: Varied.Rate, Class: { } jobClass }:
                return _rates[jobClass];
            default:
                return Declare("factor", "1");
        }
    }

    private string DeclareTime(DraftNode node, DraftClass jobClass, Instant instant)
    {
        Visit visit = node.Visits[jobClass.Index];
        double count = CountInSweptTime(visit);
        string noun = count == 1 ? "time" : "demand";
        string name = _table.ClaimCamelCase(_names[node], _names.HasClasses ? _names[jobClass] : "", noun);
        if (visit.Time == 0)
        {
            Lines.Add(Comments.OneLine("It is 0 in JMT, and a time must be above 0."));
        }

        return Declare(name, _literals.PlainTime(count * (visit.Time > 0 ? visit.Time : instant.Time)));
    }

    private string Declare(string name, string value)
    {
        Lines.Add($"param {name} = {value}");
        return name;
    }
}

/// <summary>A number or a parameter, with the range that it takes in the sweep.</summary>
internal sealed record Count(string Text, double Least, double Most, bool IsSwept = false);
