using JacksonDsl.Cli.Hosting;
using JacksonDsl.Cli.Rendering;
using JacksonDsl.Methods;
using JacksonDsl.Model;
using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Cli.Loading;

/// <summary>The simulation that a diagram or a report is drawn from where no formula solves the network.</summary>
internal static class StandInSimulation
{
    private const Features MayLackFormula = FeatureSets.OnlySimulated | FeatureSets.Losses | Features.Concurrency;
    private const long MostEvents = 20_000_000;

    /// <summary>The network, if it is valid and only a simulation answers for it.</summary>
    public static Network? FindNetwork(LoadedNetwork loaded)
    {
        Features features = loaded.Definition.Features;
        if ((features & MayLackFormula) == 0 || !Caveats.CanSimulate(features))
        {
            return null;
        }

        Network? valid = loaded.Validate();
        return valid is not null && MethodTable.FindRefusal(valid) is not null ? valid : null;
    }

    /// <summary>Runs until the figures are precise and the requirements are decided, within a budget.</summary>
    public static SimulationReport Run(LoadedNetwork loaded, Network network, CancellationToken cancellation)
    {
        Requirement[] requirements = loaded.Definition.Requirements;
        bool DecidesAll(SimulationResult result)
        {
            var referee = new Referee(result.Estimator, loaded.Arguments, null);
            return !Array.Exists(requirements, requirement => referee.Judge(requirement).NeedsMoreEvents);
        }

        var options = new SimulationOptions { MaxEvents = MostEvents, IsEnough = DecidesAll };
        foreach (Requirement requirement in requirements)
        {
            Referee.Prepare(options, network, requirement.Value, loaded.Arguments);
            Referee.Prepare(options, network, requirement.Limit, loaded.Arguments);
        }

        SimulationResult simulation = network.Simulate(options, cancellation);
        return new SimulationReport(loaded.Definition, loaded.Arguments, simulation, analysis: null, questions: []);
    }

    /// <summary>Prints what the run shows that would fail a build, and returns whether there is any.</summary>
    public static bool ReportFailures(SimulationReport report, Host host)
    {
        if (report.IsStable == false)
        {
            host.Complain(report.Simulation.Message);
        }

        foreach (SimulatedVerdict verdict in report.Verdicts.Where(verdict => verdict.Ruling.IsMet == false))
        {
            host.Complain($"'{verdict.Requirement.Text}' is not met in the simulation. {verdict.Ruling.Reason}");
        }

        return report.HasUnmetRequirement || report.IsStable == false;
    }
}
