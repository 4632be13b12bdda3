namespace Htw.Engine.Tests;

public class RationalTests
{
    [Theory]
    [InlineData("3/2", "3/2")]
    [InlineData(" 6 / 4 ", "3/2")]
    [InlineData("1.50", "3/2")]
    [InlineData("15e-1", "3/2")]
    [InlineData("2.0", "2")]
    [InlineData("-.5", "-1/2")]
    public void Text_is_read_exactly(string text, string expected)
    {
        Assert.True(Rational.TryParse(text, out var value));
        Assert.Equal(expected, value.ToString());
    }

    [Theory]
    [InlineData("")]
    [InlineData("1/0")]
    [InlineData(".-5")]
    [InlineData("1e999999999")]
    [InlineData("NaN")]
    public void Other_text_is_refused(string text) => Assert.False(Rational.TryParse(text, out _));

    [Fact]
    public void Thirds_add_up_to_one() => Assert.Equal(1, new Rational(1, 3) + new Rational(2, 3));
}
