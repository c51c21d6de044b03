using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Import.Drafts;

/// <summary>A model's nodes or its classes, by name.</summary>
internal sealed class Roster<T>
    where T : Declared
{
    private readonly Dictionary<string, T> _byName = [];
    private readonly string _noun;

    /// <param name="members">In JMT's order.</param>
    /// <param name="noun">What one of them is called.</param>
    /// <param name="most">The limit on their number.</param>
    public Roster(IEnumerable<T> members, string noun, int most)
    {
        _noun = noun;
        All = [.. members.Take(most + 1)];
        if (All.Count == 0)
        {
            throw new ImportException(0, $"The model has no {noun}, so there is nothing to import. Add one in JMT.");
        }

        if (All.Count > most)
        {
            throw new ImportException(All[most].Line, $"This {noun} is past the limit of {Numbers.Count(most)}.");
        }

        foreach (T member in All)
        {
            if (!_byName.TryAdd(member.Name, member))
            {
                throw new ImportException(member.Line, $"A second {noun} is named {member}. Rename one.");
            }
        }
    }

    public IReadOnlyList<T> All { get; }

    public T this[int index] => All[index];

    public T? Find(string? name) => name is null ? null : _byName.GetValueOrDefault(name);

    public T Get(string name, int line) =>
        Find(name) ?? throw new ImportException(line, $"The model has no {_noun} named {ForeignText.Quote(name)}.");

    /// <summary>Null where the model names none, which in a what-if means all.</summary>
    public T? GetIfNamed(string? name, int line) => name is null ? null : Get(name, line);
}
