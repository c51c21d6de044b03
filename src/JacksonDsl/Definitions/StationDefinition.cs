using JacksonDsl.Model;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;

namespace JacksonDsl.Definitions;

/// <summary>A node's service as terms over the parameters.</summary>
/// <param name="Form">How the service is given.</param>
/// <param name="Values">The one rate, time or formula, or the list of rates.</param>
/// <param name="Count">
/// The servers, or the <c>upTo</c> of a formula. It is null for infinite servers and for a list.
/// </param>
/// <param name="Scv">The squared coefficient of variation of service time.</param>
internal sealed record StationDefinition(ServiceForm Form, Term[] Values, Term? Count, Term Scv)
{
    private Tape? _formula;

    public bool IsSharing { get; init; }

    /// <summary>Null for a plain queue.</summary>
    public RoomDefinition? Room { get; init; }

    public bool IsStateDependent => Form is ServiceForm.List or ServiceForm.Formula;

    public StationKind Kind
    {
        get
        {
            if (IsStateDependent)
            {
                return StationKind.StateDependent;
            }

            return Count is null ? StationKind.Delay : StationKind.Pool;
        }
    }

    /// <summary>All that the node uses with any arguments.</summary>
    public Features Features =>
        FeatureSets.OfNode(Kind, isExponential: Scv.Is(1), IsSharing) | (Room?.Features ?? Features.None);

    public IEnumerable<Term> Terms
    {
        get
        {
            IEnumerable<Term> service = Count is null ? [.. Values, Scv] : [.. Values, Count, Scv];
            return Room is null ? service : service.Concat(Room.Terms);
        }
    }

    /// <summary>The steps of a formula that change with the number of jobs.</summary>
    public Tape Formula => _formula ??= new Tape(Values, step => step.UsesJobs);

    /// <summary>
    /// How many state-dependent rates there are. It must be checked before <see cref="Evaluate"/> spends memory on
    /// them.
    /// </summary>
    public double Levels(double[] slots) =>
        Form == ServiceForm.List ? Values.Length : Rounding.SnapToWhole(Count!.In(slots));

    public Station Evaluate(double[] slots)
    {
        Station inOrder = EvaluateService(slots).WithRoom(Room?.Evaluate(slots));
        return IsSharing ? inOrder.WithSharing() : inOrder;
    }

    private Station EvaluateService(double[] slots)
    {
        double scv = Scv.In(slots);
        if (IsStateDependent)
        {
            return Station.StateDependent(EvaluateRates(slots), scv);
        }

        double speed = Values[0].In(slots);
        bool isTime = Form == ServiceForm.Time;
        if (Count is null)
        {
            return Station.Delay(speed, isTime, scv);
        }

        return Station.Pool(speed, isTime, Rounding.SnapToWhole(Count.In(slots)), scv);
    }

    private double[] EvaluateRates(double[] slots)
    {
        if (Form == ServiceForm.List)
        {
            return Array.ConvertAll(Values, rate => rate.In(slots));
        }

        double[] rates = new double[(int)Levels(slots)];
        for (int level = 0; level < rates.Length; level++)
        {
            Formula.EvaluateWithJobs(level + 1, slots);
            rates[level] = Values[0].In(slots);
        }

        return rates;
    }
}
