using Samples;

// Nobody knows the traffic or the hit rate on launch day, so draw many guesses and solve them all.
var guesses = new Checkout.Batch(200_000);
var random = new Random(1);
for (int row = 0; row < guesses.Count; row++)
{
    guesses.Inputs.Traffic[row] = 100 + 60 * (random.NextDouble() + random.NextDouble());
    guesses.Inputs.HitRate[row] = 0.7 + 0.25 * random.NextDouble();
}

Console.WriteLine("Workers  Overloaded  Slower than 50 ms");
for (int workers = 3; workers <= 6; workers++)
{
    guesses.Inputs.Workers.Fill(workers);
    guesses.Analyze();

    double[] times = guesses.ResponseTime.ToArray();
    double percentOverloaded = 100.0 * times.Count(double.IsInfinity) / times.Length;
    double percentSlow = 100.0 * times.Count(time => time > 0.05) / times.Length;
    Console.WriteLine($"{workers, 7}  {percentOverloaded, 9:F0}%  {percentSlow, 16:F0}%");
}
