using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Reports;

/// <summary>A network's numbers at another total arrival rate or population.</summary>
internal sealed record Load(double Size, NetworkValues Values);

/// <summary>Makes a network's load larger or smaller, and keeps its mix of sources or of closed classes.</summary>
internal sealed class Loads(NetworkAnalysis today)
{
    private readonly Network _network = today.Network;

    /// <summary>The jobs of all the closed classes.</summary>
    public double Population => _network.Values.Classes?.Populations.Sum() ?? _network.Values.Population;

    public IEnumerable<Load> AtRates(IEnumerable<double> rates)
    {
        double[] shares = SourceShares();
        NetworkValues values = _network.Values;
        if (today.Classes is not null)
        {
            // Without traffic, the mix would otherwise be that of the defaults.
            values = values with { IdleSourceRates = shares };
        }

        foreach (double rate in rates)
        {
            yield return new Load(rate, values with { SourceRates = Array.ConvertAll(shares, share => rate * share) });
        }
    }

    /// <summary>Each class's population is rounded, so a total may differ from the one that is asked for.</summary>
    public IEnumerable<Load> AtPopulations(IEnumerable<double> totals) =>
        totals.Select(AtPopulation).DistinctBy(load => load.Size);

    private Load AtPopulation(double total)
    {
        if (_network.Values.Classes is not { } classes)
        {
            return new Load(total, _network.Values with { Population = total });
        }

        double[] mix = Population > 0 ? classes.Populations : Array.ConvertAll(classes.Populations, _ => 1.0);
        double all = mix.Sum();

        // Rounding up keeps every class in the network.
        double[] counts = Array.ConvertAll(mix, part => Math.Min(Limits.Population, Math.Ceiling(part * total / all)));
        ClassValues scaled = classes with { Populations = counts };
        return new Load(counts.Sum(), _network.Values with { Classes = scaled });
    }

    private double[] SourceShares()
    {
        if (today.Classes is { } classes)
        {
            return classes.Flows.SourceShares(_ => 0);
        }

        double[] entryShares = _network.EntryShares();
        return Array.ConvertAll(_network.Topology.SourceNodes, node => entryShares[node]);
    }
}
