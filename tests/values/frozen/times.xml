<r day="2020-01-01+02:00" at="2020-01-01T10:00:00Z" data="aGk=" when="2020-02-01Z"
   days="2020-03-01-05:00 2020-03-02" hours="10:00:00 11:30:00">
  <due>2020-04-01</due>
  <due>2020-04-02+09:00</due>
  <datetime>2020-05-01T00:00:00</datetime>
  <bytes>ff00</bytes>
  <pause why="tea">PT15M</pause>
</r>
