namespace JacksonDsl.Planning;

/// <summary>A sum over axes: its value at one choice, and the change with each value on each.</summary>
internal readonly record struct AxisSum(double Base, double[][] Changes);

/// <summary>Finds the prices of excess that make an <see cref="AdditiveBound"/> highest in a part of its box.</summary>
/// <param name="firsts">For each axis, the first value in that part.</param>
/// <param name="lasts">For each axis, the last.</param>
/// <param name="isAllowed">For each axis and each value on it, whether a feasible choice might have that value.</param>
internal sealed class PriceSearch(int[] firsts, int[] lasts, bool[][] isAllowed)
{
    /// <summary>The share of a sum's size that rounding may have moved.</summary>
    public const double Slack = 1e-11;

    private const int MostPrices = 30;
    private const int MostSweeps = 6;
    private const int NoValue = -1;

    /// <summary>A cost that no choice without excess is below; infinity if there is no such choice.</summary>
    /// <param name="cost">The cost.</param>
    /// <param name="excesses">The excess of each requirement.</param>
    /// <param name="joinsPrices">Whether to price all the excesses at once too, and not only each alone.</param>
    public double LeastCost(AxisSum cost, AxisSum[] excesses, bool joinsPrices)
    {
        if (Cheapest(cost, cost, costWeight: 1, price: 0) is not { } cheapest)
        {
            return double.PositiveInfinity;
        }

        double bound = cheapest.Bound;
        double[] prices = new double[excesses.Length];
        for (int index = 0; index < excesses.Length; index++)
        {
            Priced alone = AtBestPrice(cost, excesses[index]);
            if (double.IsPositiveInfinity(alone.Bound))
            {
                return alone.Bound;
            }

            if (alone.Bound > bound)
            {
                bound = alone.Bound;
                Array.Clear(prices, 0, index);
                prices[index] = alone.Price;
            }
        }

        return joinsPrices && excesses.Length > 1 ? RaiseJointly(cost, excesses, prices, bound) : bound;
    }

    /// <summary>Less than the charge for an excess, by more than rounding can add.</summary>
    private static double Charge(double price, double excess) => price * (excess - Slack * Math.Abs(excess));

    /// <summary>Sets each price in turn while the others are held. Any prices at all give a bound that holds.</summary>
    private double RaiseJointly(AxisSum cost, AxisSum[] excesses, double[] prices, double bound)
    {
        double[][] changes = Array.ConvertAll(cost.Changes, values => new double[values.Length]);
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double before = bound;
            for (int index = 0; index < prices.Length; index++)
            {
                prices[index] = 0;
                Priced priced = AtBestPrice(WithCharges(cost, excesses, prices, changes), excesses[index]);
                prices[index] = priced.Price;
                bound = Math.Max(bound, priced.Bound);
            }

            if (bound <= before + Slack * Math.Abs(before))
            {
                break;
            }
        }

        return bound;
    }

    private AxisSum WithCharges(AxisSum cost, AxisSum[] excesses, double[] prices, double[][] changes)
    {
        for (int axis = 0; axis < changes.Length; axis++)
        {
            Array.Copy(cost.Changes[axis], firsts[axis], changes[axis], firsts[axis], lasts[axis] - firsts[axis] + 1);
        }

        double charged = cost.Base;
        for (int index = 0; index < prices.Length; index++)
        {
            charged += Charge(prices[index], excesses[index].Base);
            for (int axis = 0; axis < changes.Length && prices[index] > 0; axis++)
            {
                for (int value = firsts[axis]; value <= lasts[axis]; value++)
                {
                    changes[axis][value] += Charge(prices[index], excesses[index].Changes[axis][value]);
                }
            }
        }

        return new AxisSum(charged, changes);
    }

    /// <summary>
    /// The best price makes a choice that is over the limit and one that is under it look equally good.
    /// </summary>
    private Priced AtBestPrice(AxisSum cost, AxisSum excess)
    {
        var best = new Priced(0, double.NegativeInfinity);
        if (Cheapest(cost, excess, costWeight: 0, price: 1) is not { } under)
        {
            return best;
        }

        if (under.Bound > 0)
        {
            return new Priced(0, double.PositiveInfinity);
        }

        Choice over = Cheapest(cost, excess, costWeight: 1, price: 0)!.Value;
        best = new Priced(0, over.Bound);
        for (int round = 0; round < MostPrices && over.Excess > 0 && over.Excess > under.Excess; round++)
        {
            double price = Math.Max(0, (under.Cost - over.Cost) / (over.Excess - under.Excess));
            if (Cheapest(cost, excess, costWeight: 1, price) is not { } next)
            {
                break;
            }

            best = next.Bound > best.Bound ? new Priced(price, next.Bound) : best;
            if (next.Excess >= over.Excess || next.Excess <= under.Excess)
            {
                break;
            }

            if (next.Excess > 0)
            {
                over = next;
            }
            else
            {
                under = next;
            }
        }

        return best;
    }

    /// <summary>
    /// The choice with the least weighted sum of the cost and one excess; null if some parameter has no allowed value.
    /// </summary>
    private Choice? Cheapest(AxisSum costs, AxisSum excesses, double costWeight, double price)
    {
        double cost = costs.Base;
        double excess = excesses.Base;
        double size = costWeight * Math.Abs(cost) + price * Math.Abs(excess);
        for (int axis = 0; axis < firsts.Length; axis++)
        {
            int value = CheapestValue(axis, costs.Changes[axis], excesses.Changes[axis], costWeight, price);
            if (value == NoValue)
            {
                return null;
            }

            double costChange = costs.Changes[axis][value];
            double excessChange = excesses.Changes[axis][value];
            cost += costChange;
            excess += excessChange;
            size += costWeight * Math.Abs(costChange) + price * Math.Abs(excessChange);
        }

        return new Choice(cost, excess, costWeight * cost + price * excess - Slack * size);
    }

    private int CheapestValue(int axis, double[] costs, double[] excesses, double costWeight, double price)
    {
        bool[] allowed = isAllowed[axis];
        int last = lasts[axis];
        int best = NoValue;
        double least = double.PositiveInfinity;
        for (int value = firsts[axis]; value <= last; value++)
        {
            double weighted = costWeight * costs[value] + price * excesses[value];
            if (allowed[value] && weighted < least)
            {
                best = value;
                least = weighted;
            }
        }

        return best;
    }

    /// <summary>A choice's cost and excess, and their weighted sum less what rounding may have added.</summary>
    private readonly record struct Choice(double Cost, double Excess, double Bound);

    private readonly record struct Priced(double Price, double Bound);
}
