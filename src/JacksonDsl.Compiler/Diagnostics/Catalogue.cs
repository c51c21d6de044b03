using JacksonDsl.Model.Validation;

namespace JacksonDsl.Compiler.Diagnostics;

/// <summary>What is said of a kind of diagnostic, apart from any one case of it.</summary>
internal sealed record RuleDescriptor(Severity Severity, string Title, string Cause, string Remedy);

/// <summary>Every diagnostic. A test holds the manual's table to the same words.</summary>
internal static class Catalogue
{
    public static IReadOnlyDictionary<Rule, RuleDescriptor> Entries { get; } =
        new Dictionary<Rule, RuleDescriptor>
        {
            [Rule.Syntax] = new(
                Severity.Error,
                "Syntax error",
                "Syntax, including a comma inside a number ('2,5').",
                "Follow the message; it names the token and what was expected."
            ),
            [Rule.Undecodable] = new(
                Severity.Error,
                "The text cannot be decoded",
                "The text cannot be decoded.",
                "Save the file as UTF-8. Legacy bytes are accepted only inside comments."
            ),
            [Rule.LimitPassed] = new(
                Severity.Error,
                "A limit is passed",
                "A limit is passed, or the solver cannot reach 1e-9.",
                "Shrink the part that the message names."
            ),
            [Rule.UnknownName] = new(
                Severity.Error,
                "Unknown or ambiguous name",
                "An unknown name, or one that could mean a declared name or a built-in one.",
                "Take the suggested spelling, declare the name, or rename yours."
            ),
            [Rule.Duplicate] = new(
                Severity.Error,
                "Declared twice",
                "A node, parameter, key, source, route or network is declared twice.",
                "Remove or rename one. Names ignore letter case."
            ),
            [Rule.ImpossibleValue] = new(
                Severity.Error,
                "Impossible value",
                "An impossible value: a rate or time not above 0, fractional servers, a negative 'scv', a value "
                    + "that is not finite, a circular 'let', or '1/3' in an attribute.",
                "Correct the value. In C#, write '1.0 / 3' or '\"1/3\"'."
            ),
            [Rule.WrongUnit] = new(
                Severity.Error,
                "Wrong or ambiguous unit",
                "A wrong or ambiguous unit.",
                "Use 'time' for a time and 'rate' for a rate. Give bare numbers a unit, or add a 'unit' statement."
            ),
            [Rule.NodeKeys] = new(
                Severity.Error,
                "A node's keys are missing or conflict",
                "A node's keys are missing or conflict.",
                "Give one of 'rate', 'time' and 'rates'. A rate that uses 'jobs' needs 'upTo'."
            ),
            [Rule.UnusableType] = new(
                Severity.Error,
                "The attributed type cannot hold a network",
                "The attributed type is not partial, is or sits in a generic type, has no visible 'Node' enum, or "
                    + "uses the name of a generated member.",
                "Change the type as the message says."
            ),
            [Rule.UnusedParameter] = new(
                Severity.Warning,
                "A parameter is never used",
                "A parameter is never used.",
                "Use it or remove it."
            ),
            [Rule.UselessUpTo] = new(
                Severity.Warning,
                "'upTo' does nothing",
                "'upTo' stands beside a rate that does not use 'jobs', so it does nothing.",
                "Remove it. It does not limit the queue. For several servers, write 'servers'."
            ),
            [Rule.RowAboveOne] = new(
                Severity.Error,
                "Routes total more than 1",
                "A node's routes total more than 1.",
                "Lower one, or give one 'rest'."
            ),
            [Rule.ProbabilityOutOfRange] = new(
                Severity.Error,
                "A probability is outside 0..1",
                "A probability is outside 0..1.",
                "For a percentage, write '80%'."
            ),
            [Rule.RowBelowOne] = new(
                Severity.Error,
                "Routes that name exit total less than 1",
                "Routes that name 'exit' total less than 1.",
                "Place the remainder, or give one route 'rest'."
            ),
            [Rule.Trap] = new(
                Severity.Error,
                "Jobs can never leave",
                "Jobs can never leave a group of nodes.",
                "Let one of the listed nodes send some jobs elsewhere."
            ),
            [Rule.NoArrivals] = new(
                Severity.Error,
                "Nothing arrives",
                "Nothing arrives: there is no source, or all have rate 0.",
                "Add a source, or declare the network 'closed'."
            ),
            [Rule.Unreachable] = new(
                Severity.Warning,
                "No route reaches a node",
                "No route from a source reaches a node.",
                "Add a route to it, or remove it."
            ),
            [Rule.RowNearlyFull] = new(
                Severity.Warning,
                "Routes total just under 1",
                "Two or more routes total between 0.998 and 1 with no 'exit', as in 0.333 three times.",
                "Write '1/3' or 'rest'. If the leak is meant, name the 'exit'."
            ),
            [Rule.NotJackson] = new(
                Severity.Error,
                "Not a Jackson network",
                "A route or arrival rate depends on a queue length, or a service rate on another node's.",
                "Use a parameter. Such a network has no product form."
            ),
            [Rule.NotClosed] = new(
                Severity.Error,
                "Not a valid closed network",
                "A closed network has a source, lacks its population or a needed reference, leaks jobs, or has "
                    + "nodes that cannot reach each other; or an open one has a population.",
                "Make every node's routes total 1, and add what the message names."
            ),
            [Rule.VisitsAndRoutes] = new(
                Severity.Error,
                "Visits and routes are mixed",
                "The same jobs are described by both visits and routes, or have 'arrivals' and no visits.",
                "Use 'visits' with 'arrivals', or routes with 'source'."
            ),
            [Rule.Unstable] = new(
                Severity.Warning,
                "A node is unstable",
                "A node is unstable.",
                "The message gives the servers, the service time and the arrival rate that would each fix it."
            ),
            [Rule.HiddenOverload] = new(
                Severity.Warning,
                "A node is stable only behind an unstable one",
                "A node is stable only because an unstable one holds traffic back.",
                "Enlarge it together with the unstable one."
            ),
            [Rule.RequirementUnmet] = new(
                Severity.Error,
                "A requirement is not met",
                "A requirement is not met.",
                "The message gives the value reached and the nodes most to blame, and says so if it rests on an "
                    + "approximation."
            ),
            [Rule.CannotEvaluate] = new(
                Severity.Error,
                "A query cannot be evaluated",
                "A requirement or objective cannot be evaluated for this kind of network.",
                "Use a figure that a method gives, or simulate."
            ),
            [Rule.RequirementInDoubt] = new(
                Severity.Warning,
                "A requirement is met within an approximation's error",
                "A requirement is met by an approximation, with less to spare than that method's measured error.",
                "Run 'jnet simulate', which settles it. Then silence the warning, or add capacity."
            ),
            [Rule.LeftToBuild] = new(
                Severity.Info,
                "A slow query is left to the build",
                "A requirement or objective takes too long to evaluate in the editor.",
                "Nothing: a build checks it."
            ),
            [Rule.LeftToSimulation] = new(
                Severity.Warning,
                "Only a simulation can judge a requirement",
                "Only a simulation can judge a requirement or objective, so the build has not.",
                "Run 'jnet simulate', which judges it. Then silence the warning."
            ),
            [Rule.NotUnrolled] = new(
                Severity.Info,
                "Too large to unroll",
                "The network is too large to unroll.",
                "Nothing: 'Analyze' calls the general solver and gives the same results."
            ),
        };
}
