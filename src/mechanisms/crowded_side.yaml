# F1 may take the site that F2 needs. F2 then looks to the side on which the next site is nearer.
name: crowded-side
summary: leftmost agents lead, but F2 goes to the side of F1 where sites are closer
cases:
  - if: size(both) > 0
    place: [all near leftmost(both)]
  - if: size(only_f1) > 0 and size(only_f2) > 0
    place:
      - f1 near leftmost(only_f1)
      - f2 near if(gap_left(f1) <= gap_right(f1), leftmost(only_f2), rightmost(only_f2))
  - place: [major near leftmost(everyone), minor near leftmost(everyone)]
claims: {truthful: true, max: 3}
