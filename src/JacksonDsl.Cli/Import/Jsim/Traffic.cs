using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Where jobs come in the long run: from the sources, and round each closed chain.</summary>
internal sealed class Traffic
{
    private readonly JsimModel _model;
    private readonly JobFlow _flow;
    private readonly CancellationToken _cancellation;

    public Traffic(JsimModel model, IEnumerable<Pair> sources, Remarks remarks, CancellationToken cancellation)
    {
        _model = model;
        _cancellation = cancellation;
        _flow = new JobFlow(model, remarks, cancellation);
        HashSet<Pair> open = _flow.Follow(sources);
        List<DraftClass> starters = FollowClosedClasses(remarks);

        // Past a refusal the rows are stand-ins, whose chains would give false errors.
        if (remarks.HasErrors)
        {
            Lasting = [.. Rows.Keys];
            return;
        }

        var chains = new ClosedChains(_flow);
        starters.ForEach(starter => chains.Add(starter, model.StartsOf(starter)));
        Chains = [.. chains.All];
        Lasting = [.. open, .. Chains.SelectMany(chain => chain.Pairs)];
        AssignOwners(open);
    }

    public IReadOnlyDictionary<Pair, Row> Rows => _flow.Rows;

    public HashSet<Pair> Lasting { get; }

    public IReadOnlyList<ClosedChain> Chains { get; } = [];

    private List<DraftClass> FollowClosedClasses(Remarks remarks)
    {
        List<DraftClass> starters = [.. _model.Classes.All.Where(jobClass => jobClass.Customers > 0)];
        foreach (DraftClass starter in starters)
        {
            remarks.Attempt(() => _flow.Follow(_model.StartsOf(starter)));
        }

        foreach (DraftClass empty in _model.Classes.All.Where(jobClass => jobClass.Customers == 0))
        {
            if (CouldRunAlone(empty))
            {
                _flow.Follow(_model.StartsOf(empty));
                starters.Add(empty);
            }
        }

        return starters;
    }

    /// <summary>Whether a class with no jobs is a chain of its own, which a parameter can then give some.</summary>
    private bool CouldRunAlone(DraftClass empty)
    {
        HashSet<int> used = [.. Rows.Keys.Select(pair => pair.Class)];
        if (used.Contains(empty.Index))
        {
            return false;
        }

        var faults = new Remarks();
        var trial = new JobFlow(_model, faults, _cancellation);
        faults.Attempt(() => trial.Follow(_model.StartsOf(empty)));
        return faults.All.Count == 0 && !trial.Rows.Keys.Any(pair => used.Contains(pair.Class));
    }

    /// <summary>For now a chain's first class owns it. Its reference node may call for another.</summary>
    private void AssignOwners(HashSet<Pair> open)
    {
        foreach (DraftClass jobClass in _model.Classes.All)
        {
            jobClass.Owner = null;
        }

        HashSet<int> taken = [.. open.Select(pair => pair.Class)];
        foreach (ClosedChain chain in Chains)
        {
            IEnumerable<DraftClass> visiting = chain.Pairs.Select(pair => _model.Classes[pair.Class]);
            foreach (DraftClass member in chain.Starters.Union(visiting))
            {
                if (!taken.Add(member.Index))
                {
                    throw new ImportException(
                        member.Line,
                        $"The class {member} is shared by closed jobs and by others that never mix with them. "
                            + "Give each group a class of its own."
                    );
                }

                member.Owner = chain.Starters[0].Index;
            }
        }
    }
}
