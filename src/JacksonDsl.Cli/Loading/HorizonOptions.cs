using JacksonDsl.Cli.Hosting;
using JacksonDsl.Formatting;
using JacksonDsl.Numerics;
using JacksonDsl.Simulation.Horizon;

namespace JacksonDsl.Cli.Loading;

/// <summary>Reads <c>--horizon</c> and <c>--start</c>.</summary>
internal static class HorizonOptions
{
    public static void Apply(
        SimulationOptions options,
        LoadedNetwork network,
        Network valid,
        string? horizon,
        string[] starts
    )
    {
        if (horizon is null && starts.Length > 0)
        {
            throw new UsageException("--start needs --horizon, since the long run does not depend on the start.");
        }

        if (horizon is null)
        {
            return;
        }

        options.Horizon = ReadHorizon(network, horizon);
        KeyValuePair<string, int>[] given = Array.ConvertAll(starts, start => ReadStart(network, start));
        if (new StartingJobs(valid, given).Problem is { } problem)
        {
            throw new UsageException($"--start: {problem}");
        }

        foreach (KeyValuePair<string, int> entry in given)
        {
            options.Start.Add(entry);
        }
    }

    private static double ReadHorizon(LoadedNetwork network, string text)
    {
        double time = network.Read("--horizon", text, reader => reader.ReadTime(text, "horizon"));
        if (time is not (>= SimulationOptions.ShortestHorizon and <= SimulationOptions.LongestHorizon))
        {
            throw new UsageException($"--horizon {text}: It must be a finite time above 0, such as 8h.");
        }

        return time;
    }

    private static KeyValuePair<string, int> ReadStart(LoadedNetwork network, string text)
    {
        int equals = text.LastIndexOf('=');
        if (equals <= 0)
        {
            throw new UsageException($"--start {text}: Write a node, '=' and its jobs, as in '--start Desk=40'.");
        }

        double? number = network.Read("--start", text, reader => reader.ReadNumber(text[(equals + 1)..]));
        if (number is not (>= 0 and <= StartingJobs.Most) || !Rounding.IsWhole(number.Value))
        {
            string most = Numbers.Count(StartingJobs.Most);
            throw new UsageException($"--start {text}: The jobs must be a whole number from 0 to {most}.");
        }

        return new(text[..equals], (int)Math.Round(number.Value));
    }
}
