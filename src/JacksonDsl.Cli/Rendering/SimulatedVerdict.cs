using JacksonDsl.Queries;
using JacksonDsl.Simulation;

namespace JacksonDsl.Cli.Rendering;

/// <summary>How one requirement fares in a simulation.</summary>
internal sealed record SimulatedVerdict(Requirement Requirement, Ruling Ruling)
{
    private const string Advice = "Raise --max-events to decide it.";

    private string? Message => Ruling.NeedsMoreEvents ? $"{Ruling.Reason} {Advice}" : Ruling.Reason;

    public Fields ToJson() =>
        new()
        {
            { "text", Requirement.Text },
            { "isMet", Ruling.IsMet },
            { "message", Message },
        };

    public string InWords() =>
        Ruling switch
        {
            { IsMet: true } => "met",
            { IsMet: false } => $"NOT MET: {Message}",
            { IsChecked: true } => $"undecided: {Message}",
            { IsChecked: false } => $"not checked: {Message}",
        };
}
